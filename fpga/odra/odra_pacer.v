// Gives the core its word times: at the host's pace, and none while it must wait.
`default_nettype none

module odra_pacer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [15:0] clocks_per_word_i,  // 0 is as fast as 1
    input  wire        go_i,
    input  wire        frozen_i,

    output wire        tick_o,
    input  wire        tick_ready_i,
    input  wire        step_i,
    output reg         between_o
);

  reg        due_q;
  reg [15:0] countdown_q;

  wire elapsed = countdown_q[15:1] == 15'd0;
  wire taken   = tick_o && tick_ready_i;

  assign tick_o = due_q && (between_o ? go_i : !frozen_i);

  // A tick that has to wait stays due, and does not delay the next.
  always @(posedge clk_i) begin
    countdown_q <= rst_i || elapsed ? clocks_per_word_i : countdown_q - 16'd1;
    due_q       <= !rst_i && (elapsed || due_q && !taken);
    between_o   <= rst_i || step_i || between_o && !taken;
  end

endmodule

`default_nettype wire
