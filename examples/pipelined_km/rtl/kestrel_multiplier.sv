// MUL in three clocks. Registers on both sides give the DSP blocks a clock to themselves.
module kestrel_multiplier
  import kestrel_pkg::*;
(
  input  logic  clk,
  input  logic  rst_n,
  input  logic  run,
  input  word_t a,
  input  word_t b,
  output logic  done,
  output word_t product
);

  logic [1:0] age;
  word_t      x, y;

  assign done = age == 2'd2;

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) age <= '0;
    else age <= run && !done ? age + 2'd1 : '0;
  end

  always_ff @(posedge clk) begin
    x       <= a;
    y       <= b;
    product <= x * y;  // the low half is the same for signed and unsigned numbers
  end

endmodule
