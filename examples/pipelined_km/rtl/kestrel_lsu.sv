// Load/store unit: turns an access at any byte address into one or two aligned Wishbone cycles.
`include "kestrel_assert.svh"

module kestrel_lsu
  import kestrel_pkg::*;
#(
  parameter int unsigned DATA_BYTES  = 262144,
  parameter int unsigned STACK_BYTES = 16384
) (
  input  logic       clk,
  input  logic       rst_n,

  input  access_t    access,   // steady until done or outside
  output logic       done,
  output logic       outside,
  output word_t      rdata,

  output logic       bus_stb,
  output logic       bus_we,
  output word_t      bus_adr,
  output logic [3:0] bus_sel,
  output word_t      bus_wdata,
  input  logic       bus_ack,
  input  word_t      bus_rdata
);

  logic        in_segment;
  logic [1:0]  offset;
  logic [7:0]  lanes;       // the bytes touched, in this word and the next
  logic        second;      // the first of two cycles is over
  logic [31:8] first_word;
  word_t       gathered;

  // The whole access is checked before its first cycle, so a fault writes nothing.
  always_comb begin
    if (access.on_stack) in_segment = at_most(access.addr, STACK_BYTES - 4);
    else if (access.one_byte) in_segment = at_most(access.addr, DATA_BYTES - 1);
    else in_segment = at_most(access.addr, DATA_BYTES - 4);
  end

  assign offset  = access.addr[1:0];
  assign lanes   = (access.one_byte ? 8'b0001 : 8'b1111) << offset;
  assign outside = access.valid && !in_segment;
  assign done    = bus_stb && bus_ack && (second || lanes[7:4] == '0);

  assign bus_stb = access.valid && in_segment;
  assign bus_we  = access.write;
  assign bus_adr = {access.addr[31:2] + 30'(second), 2'b00};
  assign bus_sel = second ? lanes[7:4] : lanes[3:0];

  function automatic word_t rotate_down(word_t value, logic [1:0] count);
    word_t half = count[1] ? {value[15:0], value[31:16]} : value;
    return count[0] ? {half[7:0], half[31:8]} : half;
  endfunction

  // One rotation puts every byte in its lane for both cycles.
  assign bus_wdata = rotate_down(access.wdata, -offset);
  assign rdata     = rotate_down(gathered, offset);

  always_comb begin
    gathered = bus_rdata;
    for (int i = 1; i < 4; i++) begin
      if (second && lanes[i]) gathered[8*i+:8] = first_word[8*i+:8];
    end
  end

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      second <= 1'b0;
    end else begin
      if (bus_stb && bus_ack) second <= !done;
      `KESTREL_ASSERT(!second || bus_stb, "an access was dropped halfway")
    end
  end

  always_ff @(posedge clk) begin
    if (!second) first_word <= bus_rdata[31:8];
  end

endmodule
