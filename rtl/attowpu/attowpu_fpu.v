// The FPU of docs/attowpu-fpu.md. Comparisons and special cases are answered at
// once. All else runs as a microprogram on one wide accumulator.
`default_nettype none

module attowpu_fpu (
    input  wire        clk_i,
    input  wire        rst_i,

    // Command. start_i lasts one clock, and the rest hold still until done_o.
    input  wire        start_i,
    input  wire [4:0]  code_i,
    input  wire [31:0] data_i,
    input  wire [31:0] temp_i,

    // Result, for one clock
    output wire        done_o,
    output wire [31:0] result_o
);

  localparam [4:0] FTOINT = 5'h0D;

  // What the operands are, from the clock after start_i
  wire x_nan, x_infinite, x_zero, x_unit;
  wire y_nan, y_infinite, y_zero, y_integer, y_odd;
  wire y_larger, same_size;

  // What follows from that, a clock later
  wire        comparison, special, negative, minus;
  wire [31:0] comparison_result, special_result;

  // The microprogram and its datapath
  wire        finish, huge, below_one, terms_left, pairs_left;
  wire        read, execute, store, last_step;
  wire [3:0]  operation;
  wire [5:0]  address;
  wire [6:0]  step;
  wire [63:0] m, operand_m;
  wire [9:0]  e, operand_e, whole;
  wire        sticky;
  wire [2:0]  octant;
  wire [31:0] packed_result;

  reg classified_q, decided_q, finished_q;

  always @(posedge clk_i) begin
    classified_q <= !rst_i && start_i;
    decided_q    <= !rst_i && classified_q;
    finished_q   <= !rst_i && finish;
  end

  wire answered = comparison || special;

  assign done_o   = (decided_q && answered) || finished_q;
  assign result_o = comparison ? comparison_result : special ? special_result : packed_result;

  attowpu_fpu_classify classify (
      .clk_i(clk_i), .enable_i(start_i), .x_i(data_i[30:0]), .y_i(temp_i[30:0]),
      .x_nan_o(x_nan), .x_infinite_o(x_infinite), .x_zero_o(x_zero), .x_unit_o(x_unit),
      .y_nan_o(y_nan), .y_infinite_o(y_infinite), .y_zero_o(y_zero),
      .y_integer_o(y_integer), .y_odd_o(y_odd),
      .y_larger_o(y_larger), .same_size_o(same_size)
  );

  attowpu_fpu_compare compare (
      .clk_i(clk_i), .enable_i(classified_q), .code_i(code_i), .x_i(data_i), .y_i(temp_i),
      .x_nan_i(x_nan), .x_infinite_i(x_infinite), .x_zero_i(x_zero), .y_nan_i(y_nan),
      .y_larger_i(y_larger), .same_size_i(same_size),
      .found_o(comparison), .result_o(comparison_result)
  );

  attowpu_fpu_special special_cases (
      .clk_i(clk_i), .enable_i(classified_q), .code_i(code_i),
      .x_sign_i(data_i[31]), .x_field_i(data_i[30:23]), .y_sign_i(temp_i[31]),
      .x_nan_i(x_nan), .x_infinite_i(x_infinite), .x_zero_i(x_zero), .x_unit_i(x_unit),
      .y_nan_i(y_nan), .y_infinite_i(y_infinite), .y_zero_i(y_zero), .y_integer_i(y_integer),
      .negative_i(negative), .found_o(special), .result_o(special_result)
  );

  attowpu_fpu_signs signs (
      .clk_i(clk_i), .enable_i(classified_q), .code_i(code_i),
      .x_sign_i(data_i[31]), .x_field_i(data_i[30:23]), .y_sign_i(temp_i[31]),
      .y_odd_i(y_odd), .y_larger_i(y_larger), .same_size_i(same_size),
      .quadrant_i(octant[2:1]), .negative_o(negative), .minus_o(minus)
  );

  attowpu_fpu_sequencer sequencer (
      .clk_i(clk_i), .rst_i(rst_i),
      .start_i(decided_q && !answered), .code_i(code_i), .finish_o(finish),
      .minus_i(minus), .x_field_i(data_i[30:23]), .octant_i(octant[1:0]), .below_one_i(below_one),
      .whole_i(whole), .huge_i(huge), .terms_left_i(terms_left), .pairs_left_i(pairs_left),
      .operation_o(operation), .address_o(address), .step_o(step),
      .read_o(read), .store_o(store), .execute_o(execute), .last_step_i(last_step)
  );

  attowpu_fpu_operands operands (
      .clk_i(clk_i), .read_i(read), .store_i(store), .address_i(address),
      .x_i(data_i), .y_i(temp_i[30:0]), .y_larger_i(y_larger),
      .m_i(m), .e_i(e), .whole_i(whole), .below_one_i(below_one),
      .m_o(operand_m), .e_o(operand_e), .terms_left_o(terms_left), .pairs_left_o(pairs_left)
  );

  attowpu_fpu_accumulator accumulator (
      .clk_i(clk_i), .start_i(start_i),
      .operation_i(operation), .step_i(step), .read_i(read), .execute_i(execute),
      .last_step_o(last_step),
      .operand_m_i(operand_m), .operand_e_i(operand_e), .x_field_i(data_i[30:23]), .minus_i(minus),
      .m_o(m), .e_o(e), .sticky_o(sticky), .huge_o(huge),
      .octant_o(octant), .whole_o(whole), .below_one_o(below_one)
  );

  attowpu_fpu_pack pack (
      .clk_i(clk_i), .enable_i(finish), .integer_i(code_i == FTOINT),
      .negative_i(negative), .m_i(m), .e_i(e), .sticky_i(sticky), .result_o(packed_result)
  );

endmodule

`default_nettype wire
