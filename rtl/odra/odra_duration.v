// Counts the word times of the execute phase. They are a number of places times
// the beats of each, and two nested counters save multiplying.
`default_nettype none

module odra_duration (
    input  wire       clk_i,

    input  wire [3:0] shift_time_i,
    input  wire [3:0] long_divide_time_i,
    input  wire [7:0] multiply_time_i,
    input  wire [7:0] divide_time_i,
    input  wire [7:0] float_add_time_i,
    input  wire [7:0] float_multiply_time_i,
    input  wire [7:0] float_divide_time_i,

    input  wire       shifts_i,
    input  wire       long_divide_i,
    input  wire       multiplies_i,
    input  wire       divides_i,
    input  wire       floats_i,
    input  wire       float_adds_i,
    input  wire [7:0] count_i,

    input  wire       prepare_i,
    input  wire       cut_short_i,
    input  wire       tick_i,
    output wire       time_up_o
);

  wire [3:0] beats  = shifts_i ? shift_time_i : long_divide_i ? long_divide_time_i : 4'd1;
  wire [7:0] places = shifts_i || long_divide_i ? count_i :
                      multiplies_i ? (floats_i ? float_multiply_time_i : multiply_time_i) :
                      divides_i    ? (floats_i ? float_divide_time_i : divide_time_i) :
                      float_adds_i ? float_add_time_i : 8'd1;

  reg [7:0] places_q;
  reg [3:0] beat_q;

  wire last_beat = beat_q == beats;

  always @(posedge clk_i) begin
    if (prepare_i) begin
      places_q <= places;
      beat_q   <= 4'd1;
    end else if (cut_short_i) begin
      places_q <= 8'd0;
    end else if (tick_i && !time_up_o) begin  // It stays up for every word of a block
      if (last_beat) places_q <= places_q - 8'd1;
      beat_q <= last_beat ? 4'd1 : beat_q + 4'd1;
    end
  end

  assign time_up_o = beats == 4'd0 || places_q == 8'd0 || (places_q == 8'd1 && last_beat);

endmodule

`default_nettype wire
