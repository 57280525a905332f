// Registers A to D, selected by their letters. Any other letter reads as Z.
`default_nettype none

module letters_registers (
    input  wire       clk_i,
    input  wire       rst_i,

    // Read
    input  wire [4:0] first_i,
    output wire [4:0] first_value_o,
    input  wire [4:0] second_i,
    output wire [4:0] second_value_o,
    input  wire [4:0] peek_i,
    output wire [4:0] peek_value_o,

    // Write. The destination is always the first parameter.
    input  wire       write_i,
    input  wire [4:0] write_value_i
);

  localparam [4:0] A = 5'd1, B = 5'd2, C = 5'd3, D = 5'd4, Z = 5'd0;

  reg [4:0] a_q, b_q, c_q, d_q;

  // The registers are arguments because a simulator calls a function again
  // only when an argument changes.
  function [4:0] pick(input [4:0] name, input [4:0] a, b, c, d);
    case (name)
      A:       pick = a;
      B:       pick = b;
      C:       pick = c;
      D:       pick = d;
      default: pick = Z;
    endcase
  endfunction

  assign first_value_o  = pick(first_i, a_q, b_q, c_q, d_q);
  assign second_value_o = pick(second_i, a_q, b_q, c_q, d_q);
  assign peek_value_o   = pick(peek_i, a_q, b_q, c_q, d_q);

  always @(posedge clk_i) begin
    if (rst_i) begin
      a_q <= Z;
      b_q <= Z;
      c_q <= Z;
      d_q <= Z;
    end else if (write_i) begin
      if (first_i == A) a_q <= write_value_i;
      if (first_i == B) b_q <= write_value_i;
      if (first_i == C) c_q <= write_value_i;
      if (first_i == D) d_q <= write_value_i;
    end
  end

endmodule

`default_nettype wire
