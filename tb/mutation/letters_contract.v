// What the proofs of equivalence take for granted, from docs/letters-rtl.md.
`default_nettype none

module letters_contract (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [4:0] start_i,
    input  wire       mem_req_i,
    input  wire       mem_we_i,
    input  wire       mem_ready_i,
    input  wire [4:0] mem_rdata_i,
    input  wire       stopped_i,
    input  wire       retire_valid_i,

    output wire       kept_o,
    output wire       peek_data_matters_o
);

  localparam [4:0] LETTERS = 5'd26;

  reg answer_q, between_steps_q;

  always @(posedge clk_i) begin
    answer_q        <= !rst_i && mem_req_i && !mem_we_i && mem_ready_i;
    between_steps_q <= rst_i || retire_valid_i;
  end

  assign kept_o = rst_i ? start_i < LETTERS : !answer_q || mem_rdata_i < LETTERS;
  assign peek_data_matters_o = !rst_i && (between_steps_q || stopped_i);

endmodule

`default_nettype wire
