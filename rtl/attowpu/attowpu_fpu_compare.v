// The commands that need no arithmetic: they test, compare or copy their operands.
`default_nettype none

module attowpu_fpu_compare (
    input  wire        clk_i,
    input  wire        enable_i,
    input  wire [4:0]  code_i,
    input  wire [31:0] x_i,
    input  wire [31:0] y_i,

    // From attowpu_fpu_classify
    input  wire        x_nan_i,
    input  wire        x_infinite_i,
    input  wire        x_zero_i,
    input  wire        y_nan_i,
    input  wire        y_larger_i,
    input  wire        same_size_i,

    output reg         found_o,       // the command is one of these
    output reg  [31:0] result_o
);

  localparam [4:0] ZERO = 5'h00, FISINF = 5'h0C, FMAX = 5'h0F, FMAXN = 5'h10, FMIN = 5'h11,
                   FMINN = 5'h12, FABS = 5'h13;

  localparam [31:0] NAN = 32'h7FC00000;

  // Whether x lies above y (if x_above is set) or below it. NaNs and equals do neither.
  function ordered(input x_above);
    if (x_nan_i || y_nan_i)                                   ordered = 1'b0;
    else if (same_size_i && (x_zero_i || x_i[31] == y_i[31])) ordered = 1'b0;
    else ordered = x_above == (y_larger_i ? y_i[31] : !x_i[31]);
  endfunction

  function [31:0] pick(input take_x);
    if (take_x ? x_nan_i : y_nan_i) pick = NAN;
    else                            pick = take_x ? x_i : y_i;
  endfunction

  always @(posedge clk_i) begin
    if (enable_i) begin
      found_o  <= 1'b1;
      result_o <= 32'd0;
      case (code_i)
        ZERO:    ;
        FISINF:  result_o[0] <= x_infinite_i;
        FMAXN:   result_o[0] <= ordered(1'b0);
        FMINN:   result_o[0] <= ordered(1'b1);
        FABS:    result_o    <= {1'b0, x_i[30:0]};
        FMAX, FMIN: result_o <= pick(ordered(1'b1) == (code_i == FMAX));
        default: found_o <= 1'b0;
      endcase
    end
  end

endmodule

`default_nettype wire
