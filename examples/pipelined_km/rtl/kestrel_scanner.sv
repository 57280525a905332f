// INPD: reads white space, an optional sign and digits. The byte after them stays in the input.
module kestrel_scanner
  import kestrel_pkg::*;
(
  input  logic       clk,
  input  logic       rst_n,

  input  logic       run,
  output logic       done,
  output logic       no_number,
  output word_t      number,

  input  logic       in_valid,
  input  logic [7:0] in_data,
  input  logic       in_end,
  output logic       in_ready
);

  typedef enum logic [1:0] {BLANKS, AFTER_SIGN, DIGITS} state_e;

  state_e state;
  logic   negative;
  word_t  magnitude;  // wraps around if the number is too long
  logic   is_blank, is_sign, is_digit, wanted, over;

  assign is_blank = in_data == " " || (in_data >= CHAR_TAB && in_data <= CHAR_CR);
  assign is_sign  = in_data == "+" || in_data == "-";
  assign is_digit = in_data >= "0" && in_data <= "9";
  assign wanted   = is_digit || (state == BLANKS && (is_blank || is_sign));

  assign in_ready  = run && wanted;
  assign over      = run && (in_valid ? !wanted : in_end);
  assign done      = over && state == DIGITS;
  assign no_number = over && state != DIGITS;
  assign number    = negate_if(negative, magnitude);

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      state     <= BLANKS;
      negative  <= 1'b0;
      magnitude <= '0;
    end else if (over) begin
      state     <= BLANKS;
      negative  <= 1'b0;
      magnitude <= '0;
    end else if (in_valid && in_ready) begin
      if (is_digit) begin
        state     <= DIGITS;
        magnitude <= (magnitude << 3) + (magnitude << 1) + word_t'(in_data[3:0]);
      end else if (is_sign) begin
        state    <= AFTER_SIGN;
        negative <= in_data == "-";
      end
    end
  end

endmodule
