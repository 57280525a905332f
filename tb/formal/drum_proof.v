// odra_drum against the rule: in word time t, sector t modulo 128 is under the heads, and address
// a lies in sector a * interleave. A search ends when its word arrives, or is given up for another.
//
// search: sim3 -F 600 -W 16 -R 1
// prove: induction
// plant: bad_place_o odra_drum.v s/i < 7/i < 6/
// plant: bad_arrival_o odra_drum.v s/place_d == sought_i/place_q == sought_i/
// plant: bad_bound_o odra_drum.v s/place_q + stride_q/place_q + 2 * stride_q/
`default_nettype none

module drum_proof (
    input  wire       clk_i,
    input  wire [6:1] interleave_i,
    input  wire       tick_i,
    input  wire [6:0] address_i,
    input  wire [7:0] give_up_i,  // when all are high, so that a random search seldom does

    output wire       bad_place_o,
    output wire       bad_arrival_o,
    output wire       bad_bound_o,
    output wire       lemma_o,

    output wire       saw_shortest_search_o,
    output wire       saw_longest_search_o,
    output wire       saw_greatest_interleave_o
);

  wire       rst, arrives;
  wire [6:0] interleave, place;
  reg  [6:0] sector_q, sought_q;
  reg  [7:0] waited_q;  // word times of this search that have ended

  first_clock reset (.clk_i(clk_i), .rst_o(rst));

  assign interleave[0] = 1'b1;
  any_constant #(6) strap (
      .clk_i(clk_i), .rst_i(rst), .choice_i(interleave_i), .value_o(interleave[6:1])
  );

  odra_drum drum (
      .clk_i(clk_i), .rst_i(rst), .interleave_i(interleave), .tick_i(tick_i),
      .sought_i(sought_q), .arrives_o(arrives), .place_o(place)
  );

  wire found = !rst && tick_i && arrives;

  always @(posedge clk_i) begin
    sector_q <= rst ? 0 : sector_q + tick_i;
    if (rst || found || &give_up_i) {sought_q, waited_q} <= {address_i, 8'd0};
    else                            waited_q <= waited_q + tick_i;
  end

  wire [6:0] place_sector = place * interleave;
  wire [6:0] distance     = sought_q * interleave - sector_q - 7'd1;

  assign bad_place_o   = !rst && place_sector != sector_q;
  assign bad_arrival_o = !rst && arrives != (distance == 0);
  assign bad_bound_o   = !rst && waited_q >= 128;

  (* hierconn *) wire [6:0] \drum.stride_q ;
  wire [6:0] stride_sector = \drum.stride_q * interleave;

  assign lemma_o = !rst && (stride_sector != 1 || waited_q + distance > 127);

  assign saw_shortest_search_o     = found && waited_q == 0;
  assign saw_longest_search_o      = found && waited_q == 127;
  assign saw_greatest_interleave_o = found && interleave == 127;

endmodule

`default_nettype wire
