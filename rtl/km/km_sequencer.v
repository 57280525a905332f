// Takes each instruction from fetch to commit, or to a fault.
`default_nettype none

module km_sequencer (
    input  wire       clk_i,
    input  wire       rst_i,

    // What the instruction needs
    input  wire       writes_i,
    input  wire       loads_i,
    input  wire       stores_i,
    input  wire       pops_i,
    input  wire       halts_i,
    input  wire       uses_stack_i,
    input  wire       uses_unit_i,    // km_serial or the console

    // Progress
    input  wire       fetch_done_i,
    input  wire       access_done_i,
    input  wire       unit_done_i,

    // Reasons to fault
    input  wire       outside_code_i,
    input  wire       unknown_opcode_i,
    input  wire       bad_register_i,
    input  wire       zero_divisor_i,
    input  wire       outside_segment_i,
    input  wire       no_number_i,

    // Phases
    output wire       fetch_o,
    output wire       execute_o,      // a well-formed instruction starts
    output wire       load_o,
    output wire       aim_at_d_o,
    output wire       store_o,
    output wire       write_o,
    output wire       finish_o,
    output wire       commit_o,       // the step ends well at this edge
    output wire       abort_o,        // the step ends in fault_o at this edge

    // Status
    output wire       stopped_o,
    output wire [2:0] fault_o
);

  localparam [3:0] RESET    = 4'd0;   // keeps the ports quiet while rst_i is held
  localparam [3:0] FETCH    = 4'd1;
  localparam [3:0] EXECUTE  = 4'd2;
  localparam [3:0] LOAD     = 4'd3;
  localparam [3:0] AIM_AT_D = 4'd4;   // between the halves of MOVSD
  localparam [3:0] STORE    = 4'd5;
  localparam [3:0] POP      = 4'd6;   // writes before SP is lowered, for POP SP
  localparam [3:0] UNIT     = 4'd7;
  localparam [3:0] FINISH   = 4'd8;
  localparam [3:0] ABORT    = 4'd9;
  localparam [3:0] STOPPED  = 4'd10;

  localparam [2:0] NO_FAULT         = 3'd0;
  localparam [2:0] UNKNOWN_OPCODE   = 3'd1;
  localparam [2:0] BAD_REGISTER     = 3'd2;
  localparam [2:0] DIVISION_BY_ZERO = 3'd3;
  localparam [2:0] OUTSIDE_CODE     = 3'd4;
  localparam [2:0] OUTSIDE_DATA     = 3'd5;
  localparam [2:0] OUTSIDE_STACK    = 3'd6;
  localparam [2:0] NO_NUMBER        = 3'd7;

  reg [3:0] state_d, state_q;
  reg [2:0] fault_d, fault_q;

  // An unknown opcode counts as one byte long, so outside_code_i can win over
  // it only when the opcode itself is outside.
  always @* begin
    fault_d = fault_q;
    case (state_q)
      EXECUTE: begin
        if (outside_code_i)        fault_d = OUTSIDE_CODE;
        else if (unknown_opcode_i) fault_d = UNKNOWN_OPCODE;
        else if (bad_register_i)   fault_d = BAD_REGISTER;
        else if (zero_divisor_i)   fault_d = DIVISION_BY_ZERO;
      end
      LOAD, STORE, UNIT: begin
        if (outside_segment_i) fault_d = uses_stack_i ? OUTSIDE_STACK : OUTSIDE_DATA;
        else if (no_number_i)  fault_d = NO_NUMBER;
      end
      default: ;
    endcase
  end

  wire malformed = outside_code_i || unknown_opcode_i || bad_register_i;
  wire one_clock = !loads_i && !stores_i && !uses_unit_i;

  always @* begin
    state_d = state_q;
    case (state_q)
      RESET: state_d = FETCH;
      FETCH: if (fetch_done_i) state_d = EXECUTE;
      EXECUTE: begin
        if (malformed || zero_divisor_i) state_d = ABORT;
        else if (loads_i)                state_d = LOAD;
        else if (stores_i)               state_d = STORE;
        else if (uses_unit_i)            state_d = UNIT;
        else if (halts_i)                state_d = STOPPED;
        else                             state_d = FETCH;
      end
      LOAD: begin
        if (outside_segment_i)  state_d = ABORT;
        else if (access_done_i) state_d = stores_i ? AIM_AT_D : pops_i && writes_i ? POP : FINISH;
      end
      AIM_AT_D: state_d = STORE;
      STORE: begin
        if (outside_segment_i)  state_d = ABORT;
        else if (access_done_i) state_d = FINISH;
      end
      POP: state_d = FINISH;
      UNIT: begin
        if (outside_segment_i || no_number_i) state_d = ABORT;
        else if (unit_done_i)                 state_d = FINISH;
      end
      FINISH:  state_d = FETCH;
      default: state_d = STOPPED;
    endcase
  end

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q <= RESET;
      fault_q <= NO_FAULT;
    end else begin
      state_q <= state_d;
      fault_q <= fault_d;
    end
  end

  assign fetch_o    = state_q == FETCH;
  assign execute_o  = state_q == EXECUTE && !malformed;
  assign load_o     = state_q == LOAD;
  assign aim_at_d_o = state_q == AIM_AT_D;
  assign store_o    = state_q == STORE;
  assign finish_o   = state_q == FINISH;
  assign commit_o   = finish_o || (execute_o && one_clock);
  assign write_o    = state_q == POP || (commit_o && writes_i && !pops_i);
  assign abort_o    = state_q == ABORT;
  assign stopped_o  = state_q == STOPPED;
  assign fault_o    = fault_q;

endmodule

`default_nettype wire
