// Reset, run and the step limit, the state that follows from them, and the
// handing of the machine to the monitor.
`default_nettype none

module run_control (
    input  wire        clk_i,
    input  wire        rst_i,

    // Monitor
    input  wire        claim_i,
    output reg         granted_o,
    input  wire        write_i,  // to the control page
    input  wire [4:0]  offset_i,
    input  wire [7:0]  wdata_i,
    output wire [31:0] steps_o,
    output reg  [2:0]  state_o,

    // Machine
    output wire        reset_o,
    output wire        frozen_o,
    output wire        go_o,
    output wire        last_step_o,
    input  wire        step_i,
    input  wire        between_i,
    input  wire        parked_i,
    input  wire        stopped_i,
    input  wire        faulted_i,

    output reg         led_red_n_o,
    output reg         led_green_n_o
);

  localparam [2:0] IN_RESET = 3'd0, RUNNING = 3'd1, PAUSED = 3'd2, AT_LIMIT = 3'd3;
  localparam [2:0] HALTED   = 3'd4, FAULTED = 3'd5;

  wire        reset, run, limited, at_limit, one_left;
  wire [4:0]  unused_control;
  wire [31:0] limit;

  // The grant outlasts the claim by a clock, in which a new limit is compared.
  assign frozen_o    = claim_i || granted_o;
  assign reset_o     = rst_i || reset;
  assign go_o        = run && !(limited && at_limit) && !frozen_o;
  assign last_step_o = !run || limited && one_left || claim_i;

  always @* begin
    if (reset_o)                               state_o = IN_RESET;
    else if (stopped_i)                        state_o = faulted_i ? FAULTED : HALTED;
    else if (between_i && limited && at_limit) state_o = AT_LIMIT;
    else if (between_i && !run)                state_o = PAUSED;
    else                                       state_o = RUNNING;
  end

  always @(posedge clk_i) begin
    granted_o     <= !rst_i && claim_i && (granted_o || parked_i || stopped_i || reset);
    led_red_n_o   <= !(state_o == HALTED || state_o == FAULTED);
    led_green_n_o <= !(state_o == HALTED || state_o == RUNNING);
  end

  host_bytes #(.BYTES(5), .INITIAL({8'h01, 32'd0})) control (
      .clk_i(clk_i), .rst_i(rst_i), .write_i(write_i), .offset_i(offset_i), .wdata_i(wdata_i),
      .value_o({unused_control, limited, run, reset, limit})
  );

  step_counter counter (
      .clk_i(clk_i), .rst_i(reset_o), .step_i(step_i), .limit_i(limit),
      .steps_o(steps_o), .at_limit_o(at_limit), .one_left_o(one_left)
  );

endmodule

`default_nettype wire
