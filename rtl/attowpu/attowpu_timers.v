// Unit 0E: four timers and the count of milliseconds.
`default_nettype none

module attowpu_timers (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [29:0] clock_hz_i,

    input  wire        command_i,
    input  wire [4:0]  code_i,
    input  wire [15:0] data_i,
    input  wire        step_i,
    output wire [31:0] drive_o,

    output wire [7:0]  control_o,
    output reg  [31:0] value_o,

    // The timer that code_i names, or zeros
    output wire [15:0] count_o,
    output wire [15:0] fill_o,
    output wire [15:0] overflows_o
);

  localparam [4:0] STOP = 5'h00, TI_DO = 5'h01, TI_TR0 = 5'h02, TI_ORT = 5'h1A;

  // The codes from TI_TR0 on come in groups of four, one for each timer.
  localparam [2:0] TI_TR = 3'd0, TI_TS = 3'd1, TI_TF = 3'd2, TI_AF = 3'd3, TI_OC = 3'd4;
  localparam [2:0] TI_OV = 3'd5;

  reg        word_mode_q, data_out_q;
  reg [31:0] milliseconds_q;
  reg [30:0] excess_q;

  wire [2:0]  group;
  wire [1:0]  index;
  wire [3:0]  running;
  wire [15:0] counts[0:3], fills[0:3], overflows[0:3], next_counts[0:3], next_overflows[0:3];

  assign {group, index} = code_i - TI_TR0;

  genvar x;
  generate
    for (x = 0; x < 4; x = x + 1) begin : timers
      wire named = command_i && index == x;

      attowpu_timer timer (
          .clk_i(clk_i), .rst_i(rst_i), .step_i(step_i),
          .start_i(named && group == TI_TR), .stop_i(named && group == TI_TS),
          .set_count_i(named && group == TI_TF), .set_fill_i(named && group == TI_AF),
          .clear_overflows_i(named && group == TI_OC), .data_i(data_i),
          .next_count_o(next_counts[x]), .next_overflows_o(next_overflows[x]),
          .running_o(running[3-x]), .count_o(counts[x]), .fill_o(fills[x]),
          .overflows_o(overflows[x])
      );
    end
  endgenerate

  wire        reads_word = group == TI_OC || group == TI_OV;
  wire [15:0] word       = group == TI_OV ? next_counts[index] : next_overflows[index];

  assign count_o     = group <= TI_OV ? counts[index] : 16'd0;
  assign fill_o      = group <= TI_OV ? fills[index] : 16'd0;
  assign overflows_o = group <= TI_OV ? overflows[index] : 16'd0;
  assign control_o   = {running, 2'd0, word_mode_q, data_out_q};
  assign drive_o     = !data_out_q ? ~32'd0 : word_mode_q ? {16'hFFFF, value_o[15:0]} : value_o;

  always @(posedge clk_i) begin
    if (rst_i) begin
      {word_mode_q, data_out_q, value_o} <= 34'd0;
    end else if (command_i) begin
      if (code_i == STOP) data_out_q <= 1'b0;
      if (code_i == TI_DO) data_out_q <= 1'b1;
      if (reads_word || code_i == TI_ORT) begin
        {word_mode_q, data_out_q} <= {reads_word, 1'b1};
        value_o <= reads_word ? {16'd0, word} : milliseconds_q;
      end
    end
  end

  // The time is kept an attocycle ahead, so a command reads it from a register.
  // excess_q is how far the attocycle after that lies past the next millisecond,
  // in thousandths of an attocycle, so its sign stands in for a comparator.
  wire [30:0] millisecond = {1'b0, clock_hz_i};
  wire        ticks       = !excess_q[30];

  always @(posedge clk_i) begin
    if (rst_i) begin
      milliseconds_q <= 32'd0;
      excess_q       <= 31'd2000 - millisecond;
    end else if (step_i) begin
      excess_q <= excess_q + (ticks ? 31'd1000 - millisecond : 31'd1000);
      if (ticks) milliseconds_q <= milliseconds_q + 32'd1;
    end
  end

endmodule

`default_nettype wire
