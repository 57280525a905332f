// Runs the microprogram. Step 0 of an instruction tests its condition, and then jumps,
// stores or reads the operand. The accumulator works from step 1 for as long as it needs.
`default_nettype none

module attowpu_fpu_sequencer (
    input  wire       clk_i,
    input  wire       rst_i,

    input  wire       start_i,
    input  wire [4:0] code_i,
    output reg        finish_o,

    // What the conditions test
    input  wire       minus_i,
    input  wire [7:0] x_field_i,
    input  wire [1:0] octant_i,       // modulo 4
    input  wire       below_one_i,
    input  wire [9:0] whole_i,
    input  wire       huge_i,
    input  wire       terms_left_i,
    input  wire       pairs_left_i,

    // The instruction in hand
    output wire [3:0] operation_o,
    output wire [5:0] address_o,
    output reg  [6:0] step_o,
    output reg        read_o,
    output reg        store_o,
    output wire       execute_o,
    input  wire       last_step_i
);

  // Numbered and explained in attowpu_fpu_program
  localparam [3:0] IF_MINUS = 4'd1, IF_SMALL_ANGLE = 4'd2, IF_ODD_OCTANT = 4'd3,
                   IF_SWAPPED = 4'd4, IF_BELOW_ONE = 4'd5, IF_FROM_ONE = 4'd6,
                   IF_WHOLE_ZERO = 4'd7, IF_WHOLE_MINUS = 4'd8, IF_HUGE = 4'd9,
                   IF_TERMS_LEFT = 4'd10, IF_PAIRS_LEFT = 4'd11;
  localparam [3:0] JUMP = 4'd0, CALL = 4'd1, RETURN = 4'd2, FINISH = 4'd3, STORE = 4'd4;

  localparam [7:0] FIELD_OF_HALF = 8'd126;

  reg        running_q;
  reg  [7:0] pc_d, pc_q, return_q;
  reg        fetch, call;
  wire [3:0] condition;
  wire [7:0] argument;

  attowpu_fpu_program microprogram (
      .clk_i(clk_i), .fetch_i(fetch), .pc_i(pc_d),
      .instruction_o({condition, operation_o, argument})
  );

  assign address_o = argument[5:0];
  assign execute_o = running_q && step_o != 7'd0;

  reg holds;

  always @* begin
    {holds, fetch, call, finish_o, read_o, store_o} = 6'd0;
    pc_d = pc_q + 8'd1;

    if (!running_q) begin
      fetch = start_i;
      pc_d  = {3'd0, code_i};
    end else if (execute_o) begin
      fetch = last_step_i;
    end else begin
      case (condition)
        IF_MINUS:       holds = minus_i;
        IF_SMALL_ANGLE: holds = x_field_i < FIELD_OF_HALF;
        IF_ODD_OCTANT:  holds = octant_i[0];
        IF_SWAPPED:     holds = octant_i[1] != octant_i[0];
        IF_BELOW_ONE:   holds = below_one_i;
        IF_FROM_ONE:    holds = !below_one_i;
        IF_WHOLE_ZERO:  holds = whole_i == 10'd0;
        IF_WHOLE_MINUS: holds = whole_i[9];
        IF_HUGE:        holds = huge_i;
        IF_TERMS_LEFT:  holds = terms_left_i;
        IF_PAIRS_LEFT:  holds = pairs_left_i;
        default:        holds = 1'b1;
      endcase

      if (holds) begin
        case (operation_o)
          JUMP:    pc_d = argument;
          CALL:    {call, pc_d} = {1'b1, argument};
          RETURN:  pc_d = return_q;
          FINISH:  finish_o = 1'b1;
          STORE:   store_o = 1'b1;
          default: read_o = 1'b1;
        endcase
      end
      fetch = !read_o;
    end
  end

  always @(posedge clk_i) begin
    running_q <= !rst_i && !finish_o && (running_q || start_i);

    if (fetch) begin
      pc_q   <= pc_d;
      step_o <= 7'd0;
      if (call) return_q <= pc_q + 8'd1;
    end else if (running_q) begin
      step_o <= step_o + 7'd1;
    end
  end

endmodule

`default_nettype wire
