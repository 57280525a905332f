// C, two bits wider while a float is worked on, and the operand's exponent.
`default_nettype none

module odra_exponent (
    input  wire       clk_i,
    input  wire       rst_i,

    input  wire       unpack_i,
    input  wire [6:0] operand_i,
    input  wire       raise_operand_i,

    input  wire       adopt_i,
    input  wire       add_i,
    input  wire       subtract_i,
    input  wire       raise_i,
    input  wire       lower_i,
    input  wire       clear_i,
    input  wire       pack_i,

    output wire [6:0] c_o,
    output wire       equal_o,
    output wire       less_o,
    output wire       underflow_o,
    output wire       overflow_o
);

  reg  [8:0] c_q;
  reg  [6:0] operand_q;

  wire [8:0] operand = {{2{operand_q[6]}}, operand_q};
  wire [8:0] change  = add_i ? operand : subtract_i ? ~operand : {9{lower_i}};

  always @(posedge clk_i) begin
    if (unpack_i)             operand_q <= operand_i;
    else if (raise_operand_i) operand_q <= operand_q + 7'd1;

    if (rst_i || clear_i || (pack_i && underflow_o))
      c_q <= 9'd0;
    else if (pack_i)
      c_q <= {{2{c_q[6]}}, c_q[6:0]};
    else if (adopt_i)
      c_q <= operand;
    else if (add_i || subtract_i || raise_i || lower_i)
      c_q <= c_q + change + {8'd0, subtract_i || raise_i};
  end

  assign c_o         = c_q[6:0];
  assign equal_o     = c_o == operand_q;
  assign less_o      = $signed(c_o) < $signed(operand_q);
  assign underflow_o = c_q[8] && c_q[7:6] != 2'b11;
  assign overflow_o  = !c_q[8] && c_q[7:6] != 2'b00;

endmodule

`default_nettype wire
