// Holds IP, reads one instruction at a byte per clock and says what each byte is.
`default_nettype none

module km_fetch (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [18:0] code_size_i,

    // Sequencer
    input  wire        fetch_i,         // held until done_o
    output wire        done_o,
    input  wire        advance_i,       // move on to next_ip_i
    input  wire [31:0] next_ip_i,

    // Memory
    output wire        mem_req_o,
    output wire [17:0] mem_addr_o,
    input  wire        mem_ready_i,
    input  wire [7:0]  mem_rdata_i,

    // Decoder
    input  wire [2:0]  length_i,
    input  wire [1:0]  register_count_i,

    // What mem_rdata_i holds in this clock
    output wire        opcode_valid_o,
    output wire        register_valid_o,
    output wire        immediate_valid_o,
    output wire [2:0]  byte_index_o,

    // The instruction; all but ip_o are valid from the clock after done_o
    output wire [31:0] ip_o,
    output wire [31:0] following_ip_o,
    output wire        outside_o,       // one of its bytes is outside the segment
    output wire        bad_register_o
);

  reg [31:0] ip_q;
  reg [2:0]  offset_q;    // bytes accepted so far
  reg        arriving_q;  // the byte at offset_q - 1 is on mem_rdata_i
  reg        bad_register_q;

  wire [18:0] address    = {1'b0, ip_q[17:0]} + {16'd0, offset_q};
  wire        in_segment = ip_q[31:18] == 14'd0 && address < code_size_i;

  // The second byte is requested before the length is known, which saves a
  // clock on every longer instruction. A one-byte instruction discards it.
  wire wanted   = offset_q < 3'd2 || offset_q < length_i;
  wire overshot = offset_q == 3'd2 && length_i == 3'd1;

  assign mem_req_o  = fetch_i && wanted && in_segment;
  assign mem_addr_o = address[17:0];
  assign done_o     = fetch_i && !mem_req_o;

  wire accepted      = mem_req_o && mem_ready_i;
  wire operand_valid = arriving_q && byte_index_o != 3'd0 && !overshot;
  wire is_register   = byte_index_o <= {1'b0, register_count_i};

  assign byte_index_o      = offset_q - 3'd1;
  assign opcode_valid_o    = arriving_q && byte_index_o == 3'd0;
  assign register_valid_o  = operand_valid && is_register;
  assign immediate_valid_o = operand_valid && !is_register;

  always @(posedge clk_i) begin
    if (rst_i) begin
      ip_q           <= 32'd0;
      offset_q       <= 3'd0;
      arriving_q     <= 1'b0;
      bad_register_q <= 1'b0;
    end else begin
      arriving_q <= accepted;

      if (advance_i) ip_q <= next_ip_i;

      if (advance_i)     offset_q <= 3'd0;
      else if (accepted) offset_q <= offset_q + 3'd1;
      else if (overshot) offset_q <= 3'd1;

      // Never cleared, because the fault stops the core.
      if (register_valid_o && (mem_rdata_i == 8'd0 || mem_rdata_i > 8'd6))
        bad_register_q <= 1'b1;
    end
  end

  assign ip_o           = ip_q;
  assign following_ip_o = {13'd0, address};
  assign outside_o      = offset_q == 3'd0 || offset_q < length_i;
  assign bad_register_o = bad_register_q;

endmodule

`default_nettype wire
