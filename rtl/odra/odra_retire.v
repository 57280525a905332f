// The fields of a retire record that the machine itself has no use for.
`default_nettype none

module odra_retire (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        tick_i,
    input  wire        find_instruction_i,
    input  wire        find_operand_i,
    input  wire        record_i,
    input  wire        commit_i,

    input  wire        write_i,
    input  wire        mem_we_i,
    input  wire        mem_hidden_i,
    input  wire [12:0] mem_addr_i,
    input  wire [38:0] mem_wdata_i,

    input  wire        moved_i,
    input  wire        inputs_i,
    input  wire        wide_code_i,
    input  wire [7:0]  io_rdata_i,
    input  wire [7:0]  io_wdata_i,

    output wire [47:0] time_o,
    output wire [7:0]  find_instruction_o,
    output wire [15:0] find_operand_o,
    output wire [1:0]  write_o,
    output wire [13:0] write_address_o,
    output wire [38:0] write_value_o,
    output wire        io_o,
    output wire [7:0]  io_value_o
);

  localparam [1:0] NO_WRITE = 2'd0, WRITTEN = 2'd1, IGNORED = 2'd2;

  reg [47:0] time_q;
  reg [7:0]  find_instruction_q, io_value_q;
  reg [15:0] find_operand_q;
  reg [1:0]  write_q;
  reg [13:0] write_address_q;
  reg [38:0] write_value_q;
  reg        io_q;

  always @(posedge clk_i) begin
    if (rst_i)       time_q <= 48'd0;
    else if (tick_i) time_q <= time_q + 48'd1;

    if (rst_i || commit_i) begin
      find_instruction_q <= 8'd0;
      find_operand_q     <= 16'd0;
    end else if (tick_i) begin
      if (find_instruction_i) find_instruction_q <= find_instruction_q + 8'd1;
      if (find_operand_i)     find_operand_q     <= find_operand_q + 16'd1;
    end

    if (rst_i || record_i) begin
      write_q         <= NO_WRITE;
      write_address_q <= 14'd0;
      write_value_q   <= 39'd0;
    end else if (write_i) begin
      write_q         <= mem_we_i ? WRITTEN : IGNORED;
      write_address_q <= {mem_hidden_i, mem_addr_i};
      write_value_q   <= mem_wdata_i;
    end

    if (rst_i || record_i) begin
      io_q       <= 1'b0;
      io_value_q <= 8'd0;
    end else if (moved_i) begin
      io_q       <= 1'b1;
      io_value_q <= !inputs_i ? io_wdata_i : wide_code_i ? io_rdata_i : {3'd0, io_rdata_i[4:0]};
    end
  end

  assign time_o             = time_q;
  assign find_instruction_o = find_instruction_q;
  assign find_operand_o     = find_operand_q;
  assign write_o            = write_q;
  assign write_address_o    = write_address_q;
  assign write_value_o      = write_value_q;
  assign io_o               = io_q;
  assign io_value_o         = io_value_q;

endmodule

`default_nettype wire
