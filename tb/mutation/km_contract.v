// What the proofs of equivalence take for granted, from docs/km-rtl.md.
`default_nettype none

module km_contract (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [18:0] code_size_i,
    input  wire [18:0] data_size_i,
    input  wire [18:0] stack_size_i,
    input  wire [63:0] outd_suffix_i,
    input  wire [3:0]  outd_suffix_len_i,
    input  wire        rx_valid_i,
    input  wire        stopped_i,
    input  wire        retire_valid_i,
    input  wire        retire_last_i,

    output wire        kept_o,
    output wire        rx_take_matters_o,
    output wire        peek_data_matters_o
);

  wire [124:0] straps = {code_size_i, data_size_i, stack_size_i, outd_suffix_i, outd_suffix_len_i};

  reg [124:0] straps_q;
  reg         between_steps_q;

  always @(posedge clk_i) begin
    straps_q        <= straps;
    between_steps_q <= rst_i || (retire_valid_i && retire_last_i);
  end

  assign kept_o = (rst_i || straps == straps_q) && outd_suffix_len_i <= 4'd8 &&
                  code_size_i >= 19'd4 && data_size_i >= 19'd4 && stack_size_i >= 19'd4;

  // It takes a byte even without rx_req_o.
  assign rx_take_matters_o   = !rst_i && rx_valid_i;
  assign peek_data_matters_o = !rst_i && (between_steps_q || stopped_i);

endmodule

`default_nettype wire
