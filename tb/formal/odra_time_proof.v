// The time in the ODRA's records is the count of word times at its pins, in all 48 bits. No
// simulation runs long enough to see the high ones.
//
// search: bmc3 -F 30 -C 10000
// prove: induction
// plant: bad_time_o odra_retire.v s/time_q + 48'd1/time_q + 48'h8000000001/
`default_nettype none

module odra_time_proof (
    input  wire clk_i,
    input  wire tick_i,

    output wire bad_time_o,
    output wire saw_record_o
);

  wire        rst, tick_ready, retire_valid;
  wire [47:0] retire_time;
  reg  [47:0] ticks_q;

  first_clock reset (.clk_i(clk_i), .rst_o(rst));

  // An input that is left open takes any value in every clock.
  odra_core core (
      .clk_i(clk_i), .rst_i(rst), .tick_i(tick_i), .tick_ready_o(tick_ready),
      .retire_valid_o(retire_valid), .retire_time_o(retire_time)
  );

  always @(posedge clk_i) ticks_q <= rst ? 48'd0 : ticks_q + (tick_i && tick_ready);

  assign bad_time_o   = !rst && retire_time != ticks_q;
  assign saw_record_o = !rst && retire_valid && retire_time > 2;

endmodule

`default_nettype wire
