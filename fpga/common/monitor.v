// Serves one request at a time: it receives and checks the frame, claims the
// machine, moves the bytes between its buffer and the bus, and replies.
// docs/fpga-protocol.md describes the frames.
`default_nettype none

module monitor #(
    parameter CLEAR_BITS = 16  // of a cell's number in the deepest memory
) (
    input  wire        clk_i,
    input  wire        rst_i,

    // Link
    input  wire        rx_flag_i,
    input  wire        rx_valid_i,
    input  wire [7:0]  rx_data_i,
    output wire        tx_flag_o,
    output wire        tx_valid_o,
    output wire [7:0]  tx_data_o,
    input  wire        tx_done_i,

    // Bus. An address stands for two clocks, and its byte moves in the second.
    output reg         claim_o,
    input  wire        granted_i,
    output reg  [7:0]  page_o,
    output reg  [15:0] offset_o,
    output reg         write_o,
    output reg         clear_o,  // every memory writes 0 at offset_o
    output wire [7:0]  wdata_o,
    input  wire [7:0]  rdata_i
);

  localparam [1:0] READ = 2'd1, WRITE = 2'd2, CLEAR = 2'd3;

  // The buffer has the data from 0 up, and the header just below that.
  localparam [8:0] AT_COMMAND = -9'd7, AT_PAGE = -9'd6, AT_LOW = -9'd5, AT_HIGH = -9'd4;
  localparam [8:0] AT_LAST    = -9'd3, AT_TAG  = -9'd2;

  localparam [3:0]
      HUNT       = 4'd0,
      RECEIVE    = 4'd1,
      CHECK_HIGH = 4'd2,
      CHECK_LOW  = 4'd3,
      CLOSE      = 4'd4,
      CLAIM      = 4'd5,
      SELECT     = 4'd6,
      MOVE       = 4'd7,
      WIPE       = 4'd8,
      SEND_OPEN  = 4'd9,
      SEND       = 4'd10,
      SEND_HIGH  = 4'd11,
      SEND_LOW   = 4'd12,
      SEND_CLOSE = 4'd13;

  reg [3:0] state_d, state_q;
  reg [1:0] command_q;  // 0 if it is unknown
  reg [7:0] last_q;
  reg [8:0] index_q;

  wire [7:0]  buffered;
  wire [15:0] crc;

  wire listening = state_q == HUNT || state_q == RECEIVE || state_q == CHECK_HIGH ||
                   state_q == CHECK_LOW || state_q == CLOSE;
  wire stores    = state_q == RECEIVE && rx_valid_i;
  wire moves     = state_q == MOVE;
  wire sent      = state_q == SEND && tx_done_i;
  wire in_header = index_q[8];
  wire has_data  = command_q == (state_q == RECEIVE ? WRITE : READ);
  wire last_byte = in_header ? &index_q[2:0] && !has_data : index_q[7:0] == last_q;
  wire sound     = state_q == CLOSE && crc == 16'd0 && command_q != 2'd0;

  assign tx_flag_o  = state_q == SEND_OPEN || state_q == SEND_CLOSE;
  assign tx_valid_o = state_q == SEND || state_q == SEND_HIGH || state_q == SEND_LOW;
  assign tx_data_o  = state_q == SEND ? buffered : crc[15:8];
  assign wdata_o    = clear_o ? 8'd0 : buffered;

  always @* begin
    state_d = state_q;
    case (state_q)
      RECEIVE:    if (rx_valid_i && last_byte) state_d = CHECK_HIGH;
      CHECK_HIGH: if (rx_valid_i) state_d = CHECK_LOW;
      CHECK_LOW:  if (rx_valid_i) state_d = CLOSE;
      CLOSE:      if (rx_valid_i) state_d = HUNT;
      CLAIM:      if (granted_i) state_d = command_q == CLEAR ? WIPE : SELECT;
      SELECT:     state_d = MOVE;
      MOVE:       state_d = last_byte ? SEND_OPEN : SELECT;
      WIPE:       if (&offset_o[CLEAR_BITS-1:0]) state_d = SEND_OPEN;
      SEND_OPEN:  if (tx_done_i) state_d = SEND;
      SEND:       if (tx_done_i && last_byte) state_d = SEND_HIGH;
      SEND_HIGH:  if (tx_done_i) state_d = SEND_LOW;
      SEND_LOW:   if (tx_done_i) state_d = SEND_CLOSE;
      SEND_CLOSE: if (tx_done_i) state_d = HUNT;
      default:    state_d = HUNT;
    endcase
    if (listening && rx_flag_i) state_d = sound ? CLAIM : RECEIVE;
  end

  always @(posedge clk_i) begin
    if (rst_i) begin
      state_q                     <= HUNT;
      {claim_o, write_o, clear_o} <= 3'b000;
    end else begin
      state_q <= state_d;
      claim_o <= state_q == CLAIM || claim_o && state_q != SEND_OPEN;
      write_o <= state_q == SELECT && command_q == WRITE;
      clear_o <= state_d == WIPE;
    end

    if (listening && rx_flag_i)       index_q <= AT_COMMAND;
    else if (state_q == CLAIM)        index_q <= 9'd0;
    else if (state_q == SEND_OPEN)    index_q <= AT_TAG;
    else if (stores || moves || sent) index_q <= index_q + 9'd1;

    if (moves || clear_o) offset_o <= offset_o + 16'd1;

    if (stores && in_header) begin
      case (index_q[2:0])
        AT_COMMAND[2:0]: command_q      <= rx_data_i[7:2] == 6'd0 ? rx_data_i[1:0] : 2'd0;
        AT_PAGE[2:0]:    page_o         <= rx_data_i;
        AT_LOW[2:0]:     offset_o[7:0]  <= rx_data_i;
        AT_HIGH[2:0]:    offset_o[15:8] <= rx_data_i;
        AT_LAST[2:0]:    last_q         <= rx_data_i;
        default:         ;
      endcase
    end
  end

  sync_ram #(.WIDTH(8), .DEPTH(512)) buffer (
      .clk_i(clk_i), .en_i(1'b1), .we_i(stores || moves && command_q == READ),
      .addr_i(index_q), .wdata_i(moves ? rdata_i : rx_data_i), .rdata_o(buffered)
  );

  crc16 checksum (
      .clk_i(clk_i), .start_i(listening && rx_flag_i || state_q == SEND_OPEN),
      .valid_i(listening ? rx_valid_i : tx_done_i), .data_i(listening ? rx_data_i : tx_data_o),
      .crc_o(crc)
  );

endmodule

`default_nettype wire
