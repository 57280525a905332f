// Leads an instruction through its four phases. A state either does work, with
// time held, or waits for the end of a word time, and never both.
`default_nettype none

module odra_sequencer (
    input  wire clk_i,
    input  wire rst_i,

    input  wire tick_i,
    output wire tick_ready_o,

    // The instruction
    input  wire from_r_i,
    input  wire reads_i,
    input  wire stores_i,
    input  wire uses_device_i,
    input  wire moves_block_i,

    // What the states wait for
    input  wire instruction_found_i,
    input  wire operand_found_i,
    input  wire access_done_i,
    input  wire device_done_i,
    input  wire computed_i,
    input  wire time_up_i,
    input  wire word_wanted_i,
    input  wire last_word_i,
    input  wire stops_i,

    // Find the instruction, and fetch
    output wire find_instruction_o,
    output wire fetch_o,
    output wire fetch_data_o,
    output wire modify_o,

    // Find the operand, and execute
    output wire find_operand_o,
    output wire prepare_o,
    output wire read_o,
    output wire read_data_o,
    output wire device_o,
    output wire compute_o,
    output wire store_o,
    output wire linger_o,

    output wire record_o,
    output wire commit_o,
    output wire stopped_o
);

  localparam [3:0]
      FIND_INSTRUCTION = 4'd0,
      FETCH            = 4'd1,
      FETCH_DATA       = 4'd2,
      FETCHED          = 4'd3,
      FIND_OPERAND     = 4'd4,
      PASS             = 4'd5,   // BF and FB let unwanted words go by
      READ             = 4'd6,
      READ_DATA        = 4'd7,
      DEVICE           = 4'd8,
      COMPUTE          = 4'd9,
      STORE            = 4'd10,
      LINGER           = 4'd11,  // The work is done, but not its word times
      RECORD           = 4'd12,
      STOPPED          = 4'd13;

  reg [3:0] state_q, state_d;

  wire last_record = !moves_block_i || last_word_i;

  always @* begin
    state_d = state_q;
    case (state_q)
      FIND_INSTRUCTION: if (tick_i && instruction_found_i) state_d = from_r_i ? FETCHED : FETCH;
      FETCH:            if (access_done_i) state_d = FETCH_DATA;
      FETCH_DATA:       state_d = FETCHED;
      FETCHED:          if (tick_i) state_d = FIND_OPERAND;
      FIND_OPERAND:     if (prepare_o) state_d = moves_block_i || reads_i ? READ :
                                                 uses_device_i ? DEVICE : COMPUTE;
      PASS:             if (word_wanted_i) state_d = READ;
      READ:             if (access_done_i) state_d = READ_DATA;
      READ_DATA:        state_d = moves_block_i ? STORE : COMPUTE;
      DEVICE:           if (device_done_i) state_d = COMPUTE;
      COMPUTE:          if (computed_i) state_d = stores_i ? STORE : LINGER;
      STORE:            if (access_done_i) state_d = LINGER;
      LINGER:           if (tick_i && time_up_i) state_d = RECORD;
      RECORD:           state_d = !last_record ? PASS : stops_i ? STOPPED : FIND_INSTRUCTION;
      default:          state_d = STOPPED;
    endcase
  end

  always @(posedge clk_i) state_q <= rst_i ? FIND_INSTRUCTION : state_d;

  assign find_instruction_o = state_q == FIND_INSTRUCTION;
  assign fetch_data_o       = state_q == FETCH_DATA;
  assign modify_o           = state_q == FETCHED && tick_i;
  assign find_operand_o     = state_q == FIND_OPERAND;
  assign prepare_o          = find_operand_o && tick_i && operand_found_i;
  assign read_data_o        = state_q == READ_DATA;
  assign compute_o          = state_q == COMPUTE;
  assign linger_o           = state_q == LINGER;
  assign commit_o           = record_o && last_record;

  // These reach the pins, which must not show the state from before reset.
  assign fetch_o      = !rst_i && state_q == FETCH;
  assign read_o       = !rst_i && state_q == READ;
  assign device_o     = !rst_i && state_q == DEVICE;
  assign store_o      = !rst_i && state_q == STORE;
  assign record_o     = !rst_i && state_q == RECORD;
  assign stopped_o    = !rst_i && state_q == STOPPED;
  assign tick_ready_o = !rst_i && (find_instruction_o || state_q == FETCHED || find_operand_o ||
                                   linger_o || (state_q == PASS && !word_wanted_i));

endmodule

`default_nettype wire
