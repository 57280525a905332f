// Stages 1 to 3: reads an instruction a letter at a time, then moves IP past it.
`default_nettype none

module letters_fetch (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [4:0] start_i,

    // The stage
    input  wire       read_instruction_i,
    input  wire       read_parameters_i,
    input  wire       advance_ip_i,

    // Memory
    output wire       read_o,
    output wire [4:0] address_o,
    input  wire       read_done_i,
    input  wire [4:0] letter_i,

    // The instruction, held until the next opcode arrives
    output wire [4:0] opcode_o,
    output wire [4:0] first_o,
    output wire [4:0] second_o,
    input  wire       unknown_opcode_i,
    input  wire [1:0] parameter_count_i,
    output wire       parameters_complete_o,

    // IP
    input  wire       jump_i,
    input  wire [4:0] target_i,
    output wire [4:0] ip_o,
    output wire [4:0] next_ip_o  // IP after this clock
);

  reg [4:0] ip_q, ip_d;
  reg [4:0] opcode_q, first_q, second_q;
  reg [1:0] letters_read_q;

  // The next letter to read. After the last parameter, that is the next instruction.
  letters_adder address_adder (.left_i(ip_q), .right_i({3'd0, letters_read_q}), .sum_o(address_o));

  // The opcode is one of the letters read, hence > and not ==.
  assign parameters_complete_o = letters_read_q > parameter_count_i;
  assign read_o = read_instruction_i || (read_parameters_i && !parameters_complete_o);

  always @(posedge clk_i) begin
    if (rst_i || advance_ip_i)      letters_read_q <= 2'd0;
    else if (read_o && read_done_i) letters_read_q <= letters_read_q + 2'd1;
  end

  always @(posedge clk_i) begin
    if (rst_i) begin
      opcode_q <= 5'd0;
      first_q  <= 5'd0;
      second_q <= 5'd0;
    end else if (read_instruction_i && read_done_i) begin
      opcode_q <= letter_i;
      first_q  <= 5'd0;
      second_q <= 5'd0;
    end else if (read_parameters_i && read_done_i) begin
      if (letters_read_q == 2'd1) first_q  <= letter_i;
      else                        second_q <= letter_i;
    end
  end

  // An unknown opcode has no length, so IP stays on it.
  always @* begin
    if (advance_ip_i && !unknown_opcode_i) ip_d = address_o;
    else if (jump_i)                       ip_d = target_i;
    else                                   ip_d = ip_q;
  end

  always @(posedge clk_i) begin
    if (rst_i) ip_q <= start_i;
    else       ip_q <= ip_d;
  end

  assign opcode_o  = opcode_q;
  assign first_o   = first_q;
  assign second_o  = second_q;
  assign ip_o      = ip_q;
  assign next_ip_o = ip_d;

endmodule

`default_nettype wire
