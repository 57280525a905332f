// Pauses a core between instructions, by refusing the first fetch.
`default_nettype none

module fetch_gate (
    input  wire clk_i,
    input  wire rst_i,
    input  wire go_i,

    input  wire mem_req_i,
    output wire mem_ready_o,
    input  wire retired_i,
    input  wire core_stopped_i,

    output wire step_o,
    output wire between_o,
    output wire stopped_o
);

  // With IP outside its code, K's Machine faults without a fetch that could be
  // refused. That changes nothing, so the step is owed until it may start.
  reg started_q, owed_q;

  assign mem_ready_o = started_q || go_i;
  assign step_o      = started_q ? retired_i : owed_q && go_i;
  assign between_o   = !started_q;
  assign stopped_o   = core_stopped_i && !owed_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      {started_q, owed_q} <= 2'b00;
    end else begin
      started_q <= started_q ? !retired_i : mem_req_i && go_i;
      owed_q    <= owed_q ? !go_i : retired_i && !started_q;
    end
  end

endmodule

`default_nettype wire
