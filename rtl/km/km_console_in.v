// INPC, INPS and INPD. Each byte is looked at first and taken afterwards, so a
// byte that ends a number or cannot be stored stays in the input.
`default_nettype none

module km_console_in (
    input  wire        clk_i,
    input  wire        rst_i,

    // Command
    input  wire        execute_i,
    input  wire        inpd_i,
    input  wire        inpc_i,
    input  wire        inps_i,
    output wire        done_o,
    output wire        no_number_o,
    output wire [31:0] value_o,      // held until the next execute_i

    // INPS's bytes
    output wire        write_o,
    output wire [7:0]  write_byte_o,
    input  wire        write_done_i,

    // Console
    output wire        rx_req_o,
    output wire        rx_take_o,
    input  wire        rx_valid_i,
    input  wire [7:0]  rx_data_i,
    input  wire        rx_end_i
);

  localparam [2:0] IDLE      = 3'd0;
  localparam [2:0] LOOK      = 3'd1;
  localparam [2:0] DECIDE    = 3'd2;
  localparam [2:0] STORE     = 3'd3;
  localparam [2:0] TAKE      = 3'd4;
  localparam [2:0] TERMINATE = 3'd5;
  localparam [2:0] DONE      = 3'd6;
  localparam [2:0] NO_NUMBER = 3'd7;

  localparam [7:0] TAB = 8'd9, LF = 8'd10, CR = 8'd13;

  reg [2:0]  state_d, state_q;
  reg [7:0]  byte_q;        // 0 at the end of input
  reg        at_end_q;
  reg        seen_sign_q, seen_minus_q, seen_digit_q, seen_cr_q;
  reg [31:0] value_q;

  wire is_digit = byte_q[7:4] == 4'h3 && byte_q[3:0] <= 4'd9;
  wire is_space = byte_q == " " || (byte_q >= TAB && byte_q <= CR);
  wire is_sign  = byte_q == "+" || byte_q == "-";
  wire leads_in = (is_space || is_sign) && !seen_sign_q && !seen_digit_q;

  always @* begin
    state_d = state_q;
    case (state_q)
      IDLE: if (execute_i && (inpd_i || inpc_i || inps_i)) state_d = LOOK;
      LOOK: if (rx_valid_i || rx_end_i) state_d = DECIDE;
      DECIDE: begin
        if (inpc_i) begin
          state_d = at_end_q ? DONE : TAKE;
        end else if (inpd_i) begin
          if (is_digit || leads_in) state_d = TAKE;
          else                      state_d = seen_digit_q ? DONE : NO_NUMBER;
        end else begin
          if (byte_q == LF)               state_d = TAKE;
          else if (at_end_q || seen_cr_q) state_d = TERMINATE;
          else if (byte_q == CR)          state_d = TAKE;
          else                            state_d = STORE;
        end
      end
      STORE: if (write_done_i) state_d = TAKE;
      TAKE: begin
        if (rx_valid_i) begin
          if (inpc_i)                      state_d = DONE;
          else if (inps_i && byte_q == LF) state_d = TERMINATE;
          else                             state_d = LOOK;
        end
      end
      TERMINATE:       if (write_done_i) state_d = DONE;
      DONE, NO_NUMBER: state_d = IDLE;
    endcase
  end

  // value = 10 * value + term serves INPC too, since value starts at 0. A
  // negative number gathers negative digits and needs no negation at the end.
  wire [8:0]  digit      = {5'd0, byte_q[3:0]};
  wire [8:0]  character  = at_end_q ? -9'd1 : {1'b0, byte_q};
  wire [8:0]  term       = inpc_i ? character : seen_minus_q ? -digit : digit;
  wire [30:0] times_five = value_q[30:0] + {value_q[28:0], 2'd0};

  always @(posedge clk_i) begin
    state_q <= rst_i ? IDLE : state_d;

    if (state_q == LOOK) begin
      byte_q   <= rx_valid_i ? rx_data_i : 8'd0;
      at_end_q <= !rx_valid_i;
    end

    if (execute_i) begin
      seen_sign_q  <= 1'b0;
      seen_minus_q <= 1'b0;
      seen_digit_q <= 1'b0;
      seen_cr_q    <= 1'b0;
      value_q      <= 32'd0;
    end else if (state_q == DECIDE) begin
      if (is_sign)            seen_sign_q  <= 1'b1;
      if (byte_q == "-")      seen_minus_q <= 1'b1;
      if (is_digit)           seen_digit_q <= 1'b1;
      if (byte_q == CR)       seen_cr_q    <= 1'b1;
      if (is_digit || inpc_i) value_q      <= {times_five, 1'b0} + {{23{term[8]}}, term};
    end
  end

  assign done_o       = state_q == DONE;
  assign no_number_o  = state_q == NO_NUMBER;
  assign value_o      = value_q;
  assign write_o      = state_q == STORE || state_q == TERMINATE;
  assign write_byte_o = state_q == STORE ? byte_q : 8'd0;
  assign rx_req_o     = state_q == LOOK || state_q == TAKE;
  assign rx_take_o    = state_q == TAKE;

endmodule

`default_nettype wire
