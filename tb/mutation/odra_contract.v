// What the proofs of equivalence take for granted, from docs/odra-rtl.md.
`default_nettype none

module odra_contract (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        ferrite_i,
    input  wire        umcs_i,
    input  wire [6:0]  interleave_i,
    input  wire [12:0] protect_i,
    input  wire [3:0]  shift_time_i,
    input  wire [3:0]  long_divide_time_i,
    input  wire [7:0]  multiply_time_i,
    input  wire [7:0]  divide_time_i,
    input  wire [7:0]  float_add_time_i,
    input  wire [7:0]  float_multiply_time_i,
    input  wire [7:0]  float_divide_time_i,
    input  wire [15:0] reader_period_i,
    input  wire [15:0] punch_period_i,
    input  wire [15:0] teleprinter_period_i,
    input  wire        stopped_i,
    input  wire        retire_valid_i,
    input  wire        retire_last_i,

    output wire        kept_o,
    output wire        peek_data_matters_o
);

  wire [117:0] straps = {ferrite_i, umcs_i, interleave_i, protect_i, shift_time_i,
                         long_divide_time_i, multiply_time_i, divide_time_i, float_add_time_i,
                         float_multiply_time_i, float_divide_time_i, reader_period_i,
                         punch_period_i, teleprinter_period_i};

  reg [117:0] straps_q;
  reg         between_steps_q;

  always @(posedge clk_i) begin
    straps_q        <= straps;
    between_steps_q <= rst_i || (retire_valid_i && retire_last_i);
  end

  assign kept_o = (rst_i || straps == straps_q) && interleave_i[0] && protect_i <= 13'd4096 &&
                  |multiply_time_i && |divide_time_i && |float_add_time_i &&
                  |float_multiply_time_i && |float_divide_time_i &&
                  |reader_period_i && |punch_period_i && |teleprinter_period_i;

  assign peek_data_matters_o = !rst_i && (between_steps_q || stopped_i);

endmodule

`default_nettype wire
