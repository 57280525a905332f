// OUTC, OUTS and OUTD.
`default_nettype none

module km_console_out (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [63:0] suffix_i,
    input  wire [3:0]  suffix_len_i,

    // Command
    input  wire        execute_i,
    input  wire        outd_i,
    input  wire        outc_i,
    input  wire        outs_i,
    input  wire [7:0]  character_i,
    input  wire        negative_i,
    output wire        done_o,

    // OUTD's digits, from the lowest up
    input  wire        digit_valid_i,
    input  wire        digit_last_i,
    input  wire [3:0]  digit_i,

    // OUTS's bytes
    output wire        read_o,
    input  wire        read_done_i,
    input  wire [7:0]  read_byte_i,

    // Console
    output wire        tx_valid_o,
    output reg  [7:0]  tx_data_o,
    input  wire        tx_ready_i
);

  localparam [2:0] IDLE        = 3'd0;
  localparam [2:0] READ        = 3'd1;
  localparam [2:0] SEND_BYTE   = 3'd2;
  localparam [2:0] CONVERT     = 3'd3;
  localparam [2:0] SEND_MINUS  = 3'd4;
  localparam [2:0] SEND_DIGIT  = 3'd5;
  localparam [2:0] SEND_SUFFIX = 3'd6;
  localparam [2:0] DONE        = 3'd7;

  reg [2:0]  state_d, state_q;
  reg [7:0]  byte_q;
  reg [39:0] digits_q;  // a stack, which turns the digits highest first
  reg [3:0]  count_q;   // digits on the stack, then suffix bytes sent

  wire suffix_left = count_q != suffix_len_i;
  wire sent        = tx_valid_o && tx_ready_i;

  always @* begin
    state_d = state_q;
    case (state_q)
      IDLE: begin
        if (execute_i && outc_i) state_d = SEND_BYTE;
        if (execute_i && outs_i) state_d = READ;
        if (execute_i && outd_i) state_d = CONVERT;
      end
      READ:        if (read_done_i) state_d = read_byte_i == 8'd0 ? DONE : SEND_BYTE;
      SEND_BYTE:   if (sent) state_d = outs_i ? READ : DONE;
      CONVERT:     if (digit_last_i) state_d = negative_i ? SEND_MINUS : SEND_DIGIT;
      SEND_MINUS:  if (sent) state_d = SEND_DIGIT;
      SEND_DIGIT:  if (sent && count_q == 4'd1) state_d = SEND_SUFFIX;
      SEND_SUFFIX: if (!suffix_left) state_d = DONE;
      DONE:        state_d = IDLE;
    endcase
  end

  always @(posedge clk_i) begin
    state_q <= rst_i ? IDLE : state_d;

    if (state_q == IDLE)  byte_q <= character_i;
    else if (read_done_i) byte_q <= read_byte_i;

    if (state_q == IDLE) begin
      count_q <= 4'd0;
    end else if (digit_valid_i) begin
      digits_q <= {digits_q[35:0], digit_i};
      count_q  <= count_q + 4'd1;
    end else if (sent && state_q == SEND_DIGIT) begin
      digits_q <= {4'd0, digits_q[39:4]};
      count_q  <= count_q - 4'd1;
    end else if (sent && state_q == SEND_SUFFIX) begin
      count_q <= count_q + 4'd1;
    end
  end

  always @* begin
    case (state_q)
      SEND_BYTE:   tx_data_o = byte_q;
      SEND_MINUS:  tx_data_o = "-";
      SEND_DIGIT:  tx_data_o = "0" | {4'd0, digits_q[3:0]};
      SEND_SUFFIX: tx_data_o = suffix_i[8*count_q[2:0]+:8];
      default:     tx_data_o = 8'd0;
    endcase
  end

  assign tx_valid_o = state_q == SEND_BYTE || state_q == SEND_MINUS || state_q == SEND_DIGIT ||
                      (state_q == SEND_SUFFIX && suffix_left);
  assign read_o     = state_q == READ;
  assign done_o     = state_q == DONE;

endmodule

`default_nettype wire
