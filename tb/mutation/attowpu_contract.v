// What the proofs of equivalence take for granted, from docs/attowpu-rtl.md.
`default_nettype none

module attowpu_contract (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [15:0] units_i,
    input  wire [24:0] attocode_size_i,
    input  wire [28:0] memory_a_size_i,
    input  wire [28:0] memory_b_size_i,
    input  wire        memory_b_writable_i,
    input  wire [29:0] clock_hz_i,
    input  wire        key_byte_mode_i,
    input  wire        hold_i,
    input  wire        stopped_i,
    input  wire        retire_valid_i,

    output wire        kept_o,
    output wire        code_req_matters_o,
    output wire        mem_req_matters_o,
    output wire        lcd_req_matters_o,
    output wire        lcd_shown_matters_o,
    output wire        peek_data_matters_o
);

  wire [130:0] straps = {units_i, attocode_size_i, memory_a_size_i, memory_b_size_i,
                         memory_b_writable_i, clock_hz_i, key_byte_mode_i};

  reg [130:0] straps_q;
  reg         reset_q, hold_q;

  always @(posedge clk_i) begin
    straps_q <= straps;
    reset_q  <= rst_i;
    hold_q   <= hold_i;
  end

  wire may_hold = rst_i || reset_q || hold_q || retire_valid_i || stopped_i;

  assign kept_o = (rst_i || straps == straps_q) && |attocode_size_i && clock_hz_i >= 30'd32768 &&
                  (may_hold || !hold_i);

  // Reset masks the requests, so they matter then too.
  assign code_req_matters_o = 1'b1;
  assign mem_req_matters_o  = 1'b1;
  assign lcd_req_matters_o  = 1'b1;

  // It is no part of a request.
  assign lcd_shown_matters_o = !rst_i;
  assign peek_data_matters_o = !rst_i && (hold_q || stopped_i);

endmodule

`default_nettype wire
