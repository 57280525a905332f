// OUTD: prints a signed number and a newline. It finds the digits by "double dabble",
// which doubles a decimal number once for each bit and so needs no division.
module kestrel_printer
  import kestrel_pkg::*;
(
  input  logic       clk,
  input  logic       rst_n,

  input  logic       run,
  input  word_t      number,
  output logic       done,

  output logic       out_valid,
  output logic [7:0] out_data,
  input  logic       out_ready
);

  typedef enum logic [2:0] {IDLE, CONVERT, SIGN, SKIP_ZEROS, DIGITS, NEWLINE} state_e;

  state_e          state;
  logic [4:0]      count;   // bits left to convert, then the digit's position
  word_t           binary;
  logic [9:0][3:0] digits, doubled;
  logic [3:0]      digit;

  assign digit = digits[count[3:0]];

  always_comb begin
    logic carry;
    carry = binary[31];
    for (int i = 0; i < 10; i++) begin
      doubled[i] = {digits[i] >= 4'd5 ? digits[i][2:0] - 3'd5 : digits[i][2:0], carry};
      carry      = digits[i] >= 4'd5;
    end
  end

  assign out_valid = state == SIGN || state == DIGITS || state == NEWLINE;
  assign out_data  = state == SIGN ? "-" : state == DIGITS ? {4'h3, digit} : CHAR_LF;
  assign done      = state == NEWLINE && out_ready;

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      state <= IDLE;
      count <= '0;
    end else begin
      unique case (state)
        IDLE: begin
          count <= 5'd31;
          if (run) state <= CONVERT;
        end
        CONVERT: begin
          count <= count == '0 ? 5'd9 : count - 5'd1;
          if (count == '0) state <= number[31] ? SIGN : SKIP_ZEROS;
        end
        SIGN: if (out_ready) state <= SKIP_ZEROS;
        SKIP_ZEROS: begin
          if (digit == '0 && count != '0) count <= count - 5'd1;
          else state <= DIGITS;
        end
        DIGITS: if (out_ready) begin
          if (count != '0) count <= count - 5'd1;
          else state <= NEWLINE;
        end
        NEWLINE: if (out_ready) state <= IDLE;
        default: ;
      endcase
    end
  end

  always_ff @(posedge clk) begin
    if (state == IDLE) begin
      binary <= negate_if(number[31], number);
      digits <= '0;
    end else if (state == CONVERT) begin
      binary <= binary << 1;
      digits <= doubled;
    end
  end

endmodule
