// The ODRA's settings page. It starts with the configuration's defaults.
`default_nettype none

module odra_settings (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        reset_i,  // of the core
    input  wire        write_i,
    input  wire [4:0]  offset_i,
    input  wire [7:0]  wdata_i,

    // Straps, which change only while the core is in reset
    output wire        ferrite_o,
    output wire        umcs_o,
    output wire [6:0]  interleave_o,
    output wire [12:0] start_o,
    output wire [12:0] protect_o,
    output wire [3:0]  shift_o,
    output wire [3:0]  long_divide_o,
    output wire [7:0]  multiply_o,
    output wire [7:0]  divide_o,
    output wire [7:0]  float_add_o,
    output wire [7:0]  float_multiply_o,
    output wire [7:0]  float_divide_o,
    output wire [15:0] reader_o,
    output wire [15:0] punch_o,
    output wire [15:0] teleprinter_o,

    output wire [38:0] keys_o,
    output wire [15:0] clocks_per_word_o
);

  wire       unused_keys, unused_interleave, unused_even;
  wire [2:0] unused_start, unused_protect;
  wire [3:0] unused_shift, unused_long_divide;
  wire [5:0] unused_variant;

  // The core takes only odd numbers.
  assign interleave_o[0] = 1'b1;

  host_bytes #(
      .BYTES(19),
      .INITIAL({16'd576, 16'd39, 16'd20, 8'd47, 8'd44, 8'd8, 8'd43, 8'd40, 8'd1, 8'd1,
                16'd0, 16'd0, 8'd1, 8'd3})
  ) straps (
      .clk_i(clk_i), .rst_i(rst_i),
      .write_i(write_i && reset_i), .offset_i(offset_i), .wdata_i(wdata_i),
      .value_o({teleprinter_o, punch_o, reader_o, float_divide_o, float_multiply_o, float_add_o,
                divide_o, multiply_o, unused_long_divide, long_divide_o, unused_shift, shift_o,
                unused_protect, protect_o, unused_start, start_o,
                unused_interleave, interleave_o[6:1], unused_even,
                unused_variant, umcs_o, ferrite_o})
  );

  host_bytes #(.FIRST(19), .BYTES(7)) console (
      .clk_i(clk_i), .rst_i(rst_i), .write_i(write_i), .offset_i(offset_i), .wdata_i(wdata_i),
      .value_o({clocks_per_word_o, unused_keys, keys_o})
  );

endmodule

`default_nettype wire
