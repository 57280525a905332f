// The wide (m, e) on which the microprogram works, and what each operation does to it.
`default_nettype none

module attowpu_fpu_accumulator (
    input  wire        clk_i,
    input  wire        start_i,       // of a command

    // The instruction in hand
    input  wire [3:0]  operation_i,
    input  wire [6:0]  step_i,
    input  wire        read_i,        // step 0
    input  wire        execute_i,     // the steps after it
    output reg         last_step_o,

    input  wire [63:0] operand_m_i,
    input  wire [9:0]  operand_e_i,
    input  wire [7:0]  x_field_i,
    input  wire        minus_i,

    output reg  [63:0] m_o,
    output reg  [9:0]  e_o,
    output reg         sticky_o,      // ALIGN has dropped a 1 since the last NORMALISE
    output wire        huge_o,

    // What the SPLIT operations take off
    output reg  [2:0]  octant_o,
    output reg  [9:0]  whole_o,
    output reg         below_one_o
);

  // Numbered and explained in attowpu_fpu_program
  localparam [3:0] LOAD = 4'd5, ADD = 4'd6, TAKE_FROM = 4'd7, NORMALISE = 4'd8, ALIGN = 4'd9,
                   MULTIPLY = 4'd10, DIVIDE = 4'd11, ROOT = 4'd12, SPLIT_ANGLE = 4'd13,
                   SPLIT_LOG = 4'd14, SPLIT_POWER = 4'd15;

  localparam [6:0] PRODUCT_STEP = 7'd5, QUOTIENT_STEP = 7'd65, ROOT_STEP = 7'd26, TURNS_STEP = 7'd7;

  wire        working = read_i || execute_i;
  wire [63:0] product;
  wire [15:0] product_digit;
  wire        quotient_bit;
  wire [24:0] root;

  attowpu_fpu_multiplier multiplier (
      .clk_i(clk_i), .enable_i(working && (operation_i == MULTIPLY || operation_i == SPLIT_ANGLE)),
      .step_i(step_i[2:0]), .by_window_i(operation_i == SPLIT_ANGLE),
      .factor_i(m_o), .x_field_i(x_field_i), .multiplicand_i(operand_m_i),
      .product_o(product), .low_digit_o(product_digit)
  );

  attowpu_fpu_divider divider (
      .clk_i(clk_i), .enable_i(working && operation_i == DIVIDE), .first_i(read_i),
      .dividend_i(m_o), .divisor_i(operand_m_i), .quotient_bit_o(quotient_bit)
  );

  attowpu_fpu_root square_root (
      .clk_i(clk_i), .enable_i(working && operation_i == ROOT), .first_i(read_i),
      .significand_i(m_o[63:40]), .doubled_i(e_o[0]), .root_o(root)
  );

  wire zero = m_o == 64'd0;

  assign huge_o = $signed(e_o) > 10'sd7;

  always @* begin
    last_step_o = 1'b1;
    if (execute_i) begin
      case (operation_i)
        NORMALISE:   last_step_o = zero || m_o[63];
        ALIGN:       last_step_o = zero || $signed(e_o) >= $signed(operand_e_i);
        MULTIPLY:    last_step_o = step_i == PRODUCT_STEP;
        DIVIDE:      last_step_o = step_i == QUOTIENT_STEP;
        ROOT:        last_step_o = step_i == ROOT_STEP;
        SPLIT_ANGLE: last_step_o = step_i == TURNS_STEP;
        default: ;
      endcase
    end
  end

  // One adder gives the operand, the operand + m and the operand - m.
  function [63:0] operand_plus(input [63:0] m, input subtract);
    operand_plus = operand_m_i + (subtract ? ~m : m) + {63'd0, subtract};
  endfunction

  always @(posedge clk_i) begin
    if (execute_i) begin
      case (operation_i)
        LOAD, ADD, TAKE_FROM: begin
          m_o <= operand_plus(operation_i == LOAD ? 64'd0 : m_o, operation_i == TAKE_FROM);
          if (operation_i == LOAD) e_o <= operand_e_i;
        end

        NORMALISE: begin
          sticky_o <= 1'b0;
          if (!last_step_o) begin
            m_o <= m_o << 1;
            e_o <= e_o - 10'd1;
          end
        end

        ALIGN: begin
          if (zero) begin
            e_o <= operand_e_i;  // so no shift takes more than 64 clocks
          end else if (!last_step_o) begin
            m_o      <= m_o >> 1;
            e_o      <= e_o + 10'd1;
            sticky_o <= sticky_o || m_o[0];
          end
        end

        MULTIPLY: begin
          if (last_step_o) begin
            m_o <= product;
            e_o <= e_o + operand_e_i;
          end
        end

        DIVIDE: begin
          m_o <= {m_o[62:0], quotient_bit};
          if (last_step_o) e_o <= e_o - operand_e_i;
        end

        ROOT: begin
          // No root lies halfway between two floats, so a 1 can stand for all its lower bits.
          if (last_step_o) begin
            m_o <= {root, 1'b1, 38'd0};
            e_o <= {e_o[9], e_o[9:1]};
          end
        end

        SPLIT_ANGLE: begin
          // `turns` is the last four of six digits.
          m_o <= {product_digit, m_o[63:16]};
          e_o <= 10'd0;
          if (last_step_o) begin
            octant_o   <= product_digit[15:13];
            m_o[63:61] <= 3'd0;
          end
        end

        SPLIT_LOG: begin
          below_one_o <= m_o[62];
          whole_o     <= e_o + {9'd0, m_o[62]};
          e_o         <= m_o[62] ? -10'd1 : 10'd0;
        end

        SPLIT_POWER: begin
          // m lacks bit 64 of t, which is set unless the negated size was 0.
          whole_o    <= {{2{minus_i && !zero}}, m_o[63:56]};
          m_o[63:56] <= 8'd0;
        end

        default: ;
      endcase
    end

    if (start_i) octant_o <= 3'd0;
  end

endmodule

`default_nettype wire
