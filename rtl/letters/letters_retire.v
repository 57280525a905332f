// Builds the retire records. It only watches: nothing in the core depends on
// it, so synthesis drops it when the port is unconnected. Writes and output
// are taken from the core's pins, so a record tells what really happened.
`default_nettype none

module letters_retire (
    input  wire       clk_i,
    input  wire       rst_i,

    // The instruction
    input  wire       read_instruction_i,
    input  wire [4:0] ip_i,
    input  wire [4:0] opcode_i,
    input  wire [4:0] first_i,
    input  wire [4:0] second_i,

    // Its last clock, in which all of its effects but stage 3's take place
    input  wire       executed_i,
    input  wire [4:0] next_ip_i,
    input  wire       register_written_i,
    input  wire [4:0] result_i,
    input  wire [1:0] next_comparison_i,
    input  wire       stored_i,
    input  wire [4:0] mem_addr_i,
    input  wire [4:0] mem_wdata_i,
    input  wire       sent_i,
    input  wire [4:0] tx_data_i,
    input  wire       halt_i,
    input  wire [1:0] fault_i,

    // Retire port
    output wire       valid_o,
    output wire [4:0] ip_o,
    output wire [4:0] opcode_o,
    output wire [4:0] first_o,
    output wire [4:0] second_o,
    output wire [4:0] next_ip_o,
    output wire [2:0] rd_o,
    output wire [4:0] rd_value_o,
    output wire [1:0] comparison_o,
    output wire       write_o,
    output wire [4:0] write_addr_o,
    output wire [4:0] write_value_o,
    output wire       out_o,
    output wire [4:0] out_value_o,
    output wire       halt_o,
    output wire [1:0] fault_o
);

  // IP moves on in stage 3, so the instruction's own address is kept here.
  reg [4:0] ip_q;

  always @(posedge clk_i) begin
    if (rst_i)                   ip_q <= 5'd0;
    else if (read_instruction_i) ip_q <= ip_i;
  end

  assign valid_o       = executed_i;
  assign ip_o          = ip_q;
  assign opcode_o      = opcode_i;
  assign first_o       = first_i;
  assign second_o      = second_i;
  assign next_ip_o     = next_ip_i;
  assign rd_o          = register_written_i ? first_i[2:0] : 3'd0;
  assign rd_value_o    = register_written_i ? result_i : 5'd0;
  assign comparison_o  = next_comparison_i;
  assign write_o       = stored_i;
  assign write_addr_o  = stored_i ? mem_addr_i : 5'd0;
  assign write_value_o = stored_i ? mem_wdata_i : 5'd0;
  assign out_o         = sent_i;
  assign out_value_o   = sent_i ? tx_data_i : 5'd0;
  assign halt_o        = halt_i;
  assign fault_o       = fault_i;

endmodule

`default_nettype wire
