// A, B, C, D, S and SP, with one read port, one write port and SP's own adder.
`default_nettype none

module km_registers (
    input  wire        clk_i,
    input  wire        rst_i,

    // Read
    input  wire [2:0]  read_code_i,
    output reg  [31:0] read_value_o,

    // Write
    input  wire        write_i,
    input  wire [2:0]  write_code_i,
    input  wire [31:0] write_value_i,

    // Stack pointer
    input  wire        sp_raised_i,   // SP reads as SP + 4
    input  wire        sp_lowered_i,  // SP reads as SP - 4
    input  wire        sp_move_i,     // SP keeps the value it reads as

    // Observation; peek_code_i 0 and 7 give 0
    input  wire [2:0]  peek_code_i,
    output reg  [31:0] peek_value_o,
    output wire [31:0] sp_after_o,
    output wire [31:0] written_after_o  // register write_code_i after the last write
);

  localparam [2:0] A = 3'd1, B = 3'd2, C = 3'd3, D = 3'd4, S = 3'd5, SP = 3'd6;

  reg [31:0] a_q, b_q, c_q, d_q, s_q, sp_q;

  // A push raises SP before it reads anything, but must leave SP alone if it
  // faults. So it sees the raised value, and stores that only when it commits.
  wire [31:0] sp_step  = sp_lowered_i ? -32'd4 : sp_raised_i ? 32'd4 : 32'd0;
  wire [31:0] sp_moved = sp_q + sp_step;

  wire        write_sp = write_i && write_code_i == SP;
  wire [31:0] sp_d     = write_sp ? write_value_i : sp_move_i ? sp_moved : sp_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      a_q  <= 32'd0;
      b_q  <= 32'd0;
      c_q  <= 32'd0;
      d_q  <= 32'd0;
      s_q  <= 32'd0;
      sp_q <= 32'd0;
    end else begin
      if (write_i && write_code_i == A) a_q <= write_value_i;
      if (write_i && write_code_i == B) b_q <= write_value_i;
      if (write_i && write_code_i == C) c_q <= write_value_i;
      if (write_i && write_code_i == D) d_q <= write_value_i;
      if (write_i && write_code_i == S) s_q <= write_value_i;
      sp_q <= sp_d;
    end
  end

  always @* begin
    case (read_code_i)
      A:       read_value_o = a_q;
      B:       read_value_o = b_q;
      C:       read_value_o = c_q;
      D:       read_value_o = d_q;
      S:       read_value_o = s_q;
      default: read_value_o = sp_moved;
    endcase
  end

  always @* begin
    case (peek_code_i)
      A:       peek_value_o = a_q;
      B:       peek_value_o = b_q;
      C:       peek_value_o = c_q;
      D:       peek_value_o = d_q;
      S:       peek_value_o = s_q;
      SP:      peek_value_o = sp_q;
      default: peek_value_o = 32'd0;
    endcase
  end

  assign sp_after_o      = sp_d;
  assign written_after_o = write_code_i == SP ? sp_d : write_value_i;

endmodule

`default_nettype wire
