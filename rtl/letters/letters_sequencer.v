// Leads every instruction through the game's four stages.
`default_nettype none

module letters_sequencer (
    input  wire clk_i,
    input  wire rst_i,

    // What ends a stage
    input  wire opcode_arrives_i,
    input  wire parameters_complete_i,
    input  wire executed_i,
    input  wire stops_i,  // Z or a fault

    // The stage. Exactly one is high.
    output wire read_instruction_o,
    output wire read_parameters_o,
    output wire advance_ip_o,
    output wire execute_o,
    output wire stopped_o
);

  localparam [2:0] READ_INSTRUCTION = 3'd1,
                   READ_PARAMETERS  = 3'd2,
                   ADVANCE_IP       = 3'd3,
                   EXECUTE          = 3'd4,
                   STOPPED          = 3'd0;

  reg [2:0] stage_q, stage_d;

  always @* begin
    stage_d = stage_q;
    case (stage_q)
      READ_INSTRUCTION: if (opcode_arrives_i)      stage_d = READ_PARAMETERS;
      READ_PARAMETERS:  if (parameters_complete_i) stage_d = ADVANCE_IP;
      ADVANCE_IP:                                  stage_d = EXECUTE;
      EXECUTE:          if (executed_i)            stage_d = stops_i ? STOPPED : READ_INSTRUCTION;
      default:                                     stage_d = STOPPED;
    endcase
  end

  always @(posedge clk_i) begin
    if (rst_i) stage_q <= READ_INSTRUCTION;
    else       stage_q <= stage_d;
  end

  assign read_instruction_o = stage_q == READ_INSTRUCTION;
  assign read_parameters_o  = stage_q == READ_PARAMETERS;
  assign advance_ip_o       = stage_q == ADVANCE_IP;
  assign execute_o          = stage_q == EXECUTE;
  assign stopped_o          = stage_q == STOPPED;

endmodule

`default_nettype wire
