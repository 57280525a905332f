// Holds reset for 512 clocks after configuration, when block RAM cannot yet be
// trusted, and for as long again after the button was last seen down.
`default_nettype none

module power_on_reset (
    input  wire clk_i,
    input  wire button_n_i,
    output wire rst_o
);

  reg [1:0] pressed_q = 2'b00;
  reg [9:0] count_q   = 10'd0;

  assign rst_o = !count_q[9];

  always @(posedge clk_i) begin
    pressed_q <= {pressed_q[0], !button_n_i};
    if (pressed_q[1]) count_q <= 10'd0;
    else if (rst_o)   count_q <= count_q + 10'd1;
  end

endmodule

`default_nettype wire
