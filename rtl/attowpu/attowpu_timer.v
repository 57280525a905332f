// One of the four timers that count attocycles.
`default_nettype none

module attowpu_timer (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        step_i,

    // Commands, which act after the count
    input  wire        start_i,
    input  wire        stop_i,
    input  wire        set_count_i,
    input  wire        set_fill_i,
    input  wire        clear_overflows_i,
    input  wire [15:0] data_i,

    // What a command in this attocycle reads
    output wire [15:0] next_count_o,
    output wire [15:0] next_overflows_o,

    output reg         running_o,
    output reg  [15:0] count_o,
    output reg  [15:0] fill_o,
    output reg  [15:0] overflows_o
);

  wire [16:0] raised = {1'b0, count_o} + {16'd0, running_o};

  assign next_count_o     = raised[16] ? fill_o : raised[15:0];
  assign next_overflows_o = overflows_o + {15'd0, raised[16]};

  always @(posedge clk_i) begin
    if (rst_i || stop_i) running_o <= 1'b0;
    else if (start_i) running_o <= 1'b1;

    if (rst_i) count_o <= 16'd0;
    else if (step_i) count_o <= set_count_i ? data_i : next_count_o;

    if (rst_i) fill_o <= 16'd0;
    else if (set_fill_i) fill_o <= data_i;

    if (rst_i || clear_overflows_i) overflows_o <= 16'd0;
    else if (step_i) overflows_o <= next_overflows_o;
  end

endmodule

`default_nettype wire
