// One device's busy period.
`default_nettype none

module odra_device_timer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        tick_i,
    input  wire [15:0] period_i,
    input  wire        moved_i,
    output wire        free_o  // In the next word time
);

  // Ones up to the period's highest bit. Masking with it changes no count, but
  // lets synthesis drop the bits that a constant period never uses.
  function [15:0] span(input [15:0] period);
    integer i;
    begin
      span = period;
      for (i = 1; i < 16; i = i * 2) span = span | span >> i;
    end
  endfunction

  reg [15:0] left_q;

  always @(posedge clk_i) begin
    if (rst_i)                  left_q <= 16'd0;
    else if (moved_i)           left_q <= period_i;
    else if (tick_i && !free_o) left_q <= (left_q - 16'd1) & span(period_i);
  end

  assign free_o = left_q[15:1] == 15'd0;

endmodule

`default_nettype wire
