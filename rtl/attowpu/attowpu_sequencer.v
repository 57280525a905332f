// Decides when an attocycle happens. All its registers change at one edge, the
// step. A unit that has work to do before that edge raises wait_o, and one that
// has work left after it raises busy_o. Only the addressed unit ever waits, so a
// command runs in the first clock in which its own unit does not.
`default_nettype none

module attowpu_sequencer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [15:0] present_i,
    input  wire        hold_i,

    input  wire        insn_valid_i,
    input  wire        fetch_full_i,
    input  wire        halts_i,
    input  wire        fires_i,
    input  wire [7:0]  unit_i,

    input  wire        wait_i,
    input  wire        busy_i,

    output wire        due_o,      // an attocycle other than a halt is under way
    output wire [15:0] command_o,  // and has a command for this unit
    output wire        step_o,
    output wire        halt_o,
    output reg         stopped_o,
    output wire        peek_o
);

  wire may_run = insn_valid_i && !busy_i && !peek_o;

  assign peek_o    = hold_i || stopped_o;
  assign due_o     = may_run && !halts_i;
  assign command_o = {16{due_o && fires_i}} & present_i & (16'd1 << unit_i);
  assign step_o    = due_o && !wait_i;

  // A full fetch buffer makes no more requests.
  assign halt_o = may_run && halts_i && fetch_full_i;

  always @(posedge clk_i) begin
    if (rst_i) stopped_o <= 1'b0;
    else if (halt_o) stopped_o <= 1'b1;
  end

endmodule

`default_nettype wire
