// odra_core uses its drum as drum_proof supposes, whatever it runs: a search keeps its address and
// ends with the first arrival, and no word of the drum is touched unless it is under the heads.
//
// search: bmc3 -F 30 -C 10000
// prove: pdr
// plant: bad_sector_o odra_core.v s/((reads || to_memory) &&/(reads \&\&/
// plant: bad_search_o odra_core.v s/on_drum ? arrives :/on_drum ? arrives \&\& !n[12] :/
// deep plant: bad_time_o odra_core.v s/(interleave_i), .tick_i(tick)/(interleave_i), .tick_i(tick_i)/
`default_nettype none

module drum_access_proof (
    input  wire        clk_i,
    input  wire [8:0]  straps_i,
    input  wire        tick_i,

    output wire        bad_sector_o,
    output wire        bad_search_o,
    output wire        bad_time_o,

    output wire        saw_operand_read_o,
    output wire        saw_operand_write_o,
    output wire        saw_hidden_track_o,
    output wire        saw_ferrite_out_of_turn_o
);

  wire        rst, ferrite, umcs, tick_ready, req, we, hidden;
  wire [6:0]  interleave;
  wire [12:0] addr;

  first_clock reset (.clk_i(clk_i), .rst_o(rst));

  any_constant #(9) strap (
      .clk_i(clk_i), .rst_i(rst), .choice_i(straps_i), .value_o({ferrite, umcs, interleave})
  );

  // An input that is left open takes any value in every clock.
  odra_core core (
      .clk_i(clk_i), .rst_i(rst), .ferrite_i(ferrite), .umcs_i(umcs), .interleave_i(interleave | 7'd1),
      .tick_i(tick_i), .tick_ready_o(tick_ready),
      .mem_req_o(req), .mem_we_o(we), .mem_hidden_o(hidden), .mem_addr_o(addr)
  );

  (* hierconn *) wire       \core.find_instruction , \core.find_operand , \core.on_drum ;
  (* hierconn *) wire       \core.drum.tick_i , \core.drum.arrives_o ;
  (* hierconn *) wire [6:0] \core.drum.place_o , \core.drum.sought_i ;

  wire       tick        = tick_i && tick_ready;
  wire       on_ferrite  = ferrite && !hidden && (addr[12:7] == 61 || addr[12:7] == 62);
  wire       under_heads = addr[6:0] == \core.drum.place_o ;
  wire [1:0] search      = {\core.find_instruction , \core.find_operand && \core.on_drum };

  reg [1:0] search_q;
  reg [6:0] sought_q;
  reg       arrived_q, operand_q;

  always @(posedge clk_i) begin
    search_q  <= rst ? 2'd0 : search;
    sought_q  <= \core.drum.sought_i ;
    arrived_q <= tick && \core.drum.arrives_o ;
    operand_q <= !rst && !search[1] && (search[0] || operand_q);
  end

  wire goes_on = (search & search_q) != 0;

  assign bad_sector_o = req && !on_ferrite && !under_heads;
  assign bad_search_o = !rst && goes_on && (arrived_q || \core.drum.sought_i != sought_q);
  assign bad_time_o   = !rst && (\core.drum.tick_i != tick || search != 0 && !tick_ready);

  assign saw_operand_read_o        = req && !on_ferrite && operand_q && !we;
  assign saw_operand_write_o       = req && !on_ferrite && operand_q && we;
  assign saw_hidden_track_o        = req && hidden;
  assign saw_ferrite_out_of_turn_o = req && on_ferrite && !under_heads;

endmodule

`default_nettype wire
