// The registers, the flags, the two operand latches and the arithmetic.
`default_nettype none

module km_datapath (
    input  wire        clk_i,
    input  wire        rst_i,

    // Decoder
    input  wire [7:0]  opcode_i,
    input  wire        compares_i,
    input  wire        by_one_i,
    input  wire        uses_serial_i,
    input  wire        multiplies_i,
    input  wire        divides_i,
    input  wire        shl_i,
    input  wire        shr_i,
    input  wire        pushes_i,
    input  wire        pops_i,
    input  wire        copies_i,
    input  wire        outd_i,

    // Bytes from memory
    input  wire [7:0]  byte_i,
    input  wire        register_valid_i,  // a register code ...
    input  wire        first_operand_i,   // ... straight after the opcode
    input  wire        word_byte_valid_i, // part of an immediate or a loaded word

    // Sequencer
    input  wire        execute_i,
    input  wire        aim_at_d_i,
    input  wire        finish_i,
    input  wire        write_i,
    input  wire        commit_i,
    output wire        zero_divisor_o,
    output wire        serial_done_o,

    // Operands
    output wire [31:0] a_o,
    output wire [31:0] b_o,
    output wire [31:0] address_o,
    output wire [2:0]  flags_o,

    // Console
    input  wire        use_input_i,
    input  wire [31:0] input_value_i,
    output wire        digit_valid_o,
    output wire [3:0]  digit_o,

    // Observation; the _after values are those that commit_i leaves behind
    input  wire [2:0]  peek_code_i,
    output wire [31:0] peek_value_o,
    output wire [2:0]  rd_o,
    output wire [31:0] rd_after_o,
    output wire [31:0] sp_after_o,
    output wire [2:0]  flags_after_o
);

  localparam [2:0] D = 3'd4, S = 3'd5, SP = 3'd6;

  reg [2:0]  rd_q;     // code of the first register operand
  reg [31:0] a_q;      // its value
  reg [31:0] b_q;      // the last operand, until a loaded word replaces it
  reg [2:0]  flags_q;

  wire [31:0] read_value, alu_result, serial_result;
  wire [2:0]  alu_flags;

  // Operands are read as their codes arrive. Afterwards the read port is free
  // for the registers that an instruction implies as addresses.
  wire       uses_stack = pushes_i || pops_i;
  wire [2:0] read_code  = register_valid_i ? byte_i[2:0] :
                          uses_stack       ? SP :
                          aim_at_d_i       ? D : S;

  wire [31:0] result = use_input_i   ? input_value_i :
                       uses_serial_i ? serial_result : alu_result;

  wire [2:0] flags_d = commit_i && compares_i ? alu_flags : flags_q;

  always @(posedge clk_i) begin
    if (rst_i) begin
      rd_q    <= 3'd0;
      a_q     <= 32'd0;
      b_q     <= 32'd0;
      flags_q <= 3'd0;
    end else begin
      flags_q <= flags_d;

      if (register_valid_i && first_operand_i) begin
        rd_q <= byte_i[2:0];
        a_q  <= read_value;
      end

      if (word_byte_valid_i)     b_q <= {byte_i, b_q[31:8]};
      else if (register_valid_i) b_q <= by_one_i ? 32'd1 : outd_i ? 32'd10 : read_value;
    end
  end

  km_registers registers (
      .clk_i          (clk_i),
      .rst_i          (rst_i),
      .read_code_i    (read_code),
      .read_value_o   (read_value),
      .write_i        (write_i),
      .write_code_i   (rd_q),
      .write_value_i  (result),
      .sp_raised_i    (pushes_i),
      .sp_lowered_i   (pops_i && finish_i),
      .sp_move_i      (uses_stack && finish_i),
      .peek_code_i    (peek_code_i),
      .peek_value_o   (peek_value_o),
      .sp_after_o     (sp_after_o),
      .written_after_o(rd_after_o)
  );

  km_alu alu (
      .opcode_i(opcode_i),
      .a_i     (a_q),
      .b_i     (b_q),
      .result_o(alu_result),
      .flags_o (alu_flags)
  );

  km_serial serial (
      .clk_i        (clk_i),
      .rst_i        (rst_i),
      .start_i      (execute_i && (uses_serial_i || outd_i)),
      .multiply_i   (multiplies_i),
      .shl_i        (shl_i),
      .shr_i        (shr_i),
      .digits_i     (outd_i),
      .a_i          (a_q),
      .b_i          (b_q),
      .done_o       (serial_done_o),
      .result_o     (serial_result),
      .digit_valid_o(digit_valid_o),
      .digit_o      (digit_o)
  );

  assign zero_divisor_o = divides_i && b_q == 32'd0;
  assign a_o            = a_q;
  assign b_o            = b_q;
  assign address_o      = uses_stack || copies_i ? read_value : b_q;
  assign flags_o        = flags_q;
  assign rd_o           = rd_q;
  assign flags_after_o  = flags_d;

endmodule

`default_nettype wire
