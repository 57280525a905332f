// Unit 09, SmallQueue. Nothing can change its mask, so it has none.
`default_nettype none

module attowpu_queue (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [4:0]  code_i,
    input  wire [31:0] data_i,
    input  wire        step_i,
    input  wire [31:0] bus_i,
    output wire        wait_o,
    output wire        busy_o,
    output wire [31:0] drive_o,

    input  wire        peek_i,
    input  wire [4:0]  peek_addr_i,
    output wire [31:0] cell_o,

    output wire [7:0]  control_o,
    output reg  [4:0]  address_o,
    output reg  [15:0] countdown_o,
    output reg  [15:0] fill_o,
    output wire        advances_o,  // the queue's own step, in the attocycle in hand
    output wire        stores_o,
    output wire        write_o,     // a command writes DATA to a cell
    output wire [4:0]  write_addr_o
);

  localparam [4:0] STOP  = 5'h00, SQ_AD = 5'h01, SQ_OA = 5'h02, SQ_ODM = 5'h03, SQ_WRM = 5'h04;
  localparam [4:0] SQ_NX = 5'h05, SQ_PR = 5'h06, SQ_OD = 5'h07, SQ_WR  = 5'h08, SQ_ME  = 5'h09;
  localparam [4:0] SQ_MD = 5'h0A, SQ_O  = 5'h0B, SQ_I  = 5'h0C, SQ_CD  = 5'h0D, SQ_FL  = 5'h0E;
  localparam [4:0] SQ_R  = 5'h0F, SQ_S  = 5'h10;

  reg       running_q, masked_q, data_in_q, data_out_q, address_out_q;
  reg       clearing_q, stored_q;
  reg [4:0] address_d;
  wire      stale;

  wire       at_end   = &address_o;
  wire [4:0] advanced = address_o + {4'd0, clearing_q || advances_o && !at_end};
  wire       writes   = command_i && (code_i == SQ_WR || code_i == SQ_WRM);

  assign advances_o   = running_q && countdown_o[15:1] == 15'd0;
  assign stores_o     = advances_o && data_in_q;
  assign write_o      = writes && !wait_o;
  assign write_addr_o = advanced;

  // When both write, the queue's own store goes a clock early. That cannot
  // disturb the bus, since a queue that stores does not output its cell.
  assign wait_o = writes && stores_o && !stored_q;

  assign busy_o    = clearing_q || stale && data_out_q;
  assign control_o = {running_q, 3'd0, masked_q, data_in_q, data_out_q, address_out_q};
  assign drive_o   = address_out_q ? {24'hFFFFFF, 3'd0, address_o} : data_out_q ? cell_o : ~32'd0;

  always @* begin
    address_d = step_i || clearing_q ? advanced : address_o;
    if (command_i) begin
      case (code_i)
        SQ_AD:   address_d = data_i[4:0];
        SQ_NX:   address_d = advanced + 5'd1;
        SQ_PR:   address_d = advanced - 5'd1;
        default: ;
      endcase
    end
  end

  // Reset leaves DATA at 0, which is what the clear writes.
  attowpu_cells #(.WIDTH(32), .DEPTH(32)) cells (
      .clk_i(clk_i), .rst_i(rst_i),
      .write_i(clearing_q || writes || step_i && stores_o),
      .write_addr_i(write_o ? advanced : address_o),
      .write_value_i(write_o || clearing_q ? data_i : bus_i),
      .peek_i(peek_i), .peek_addr_i(peek_addr_i), .next_addr_i(address_d),
      .cell_o(cell_o), .stale_o(stale)
  );

  always @(posedge clk_i) begin
    if (rst_i) begin
      address_o   <= 5'd0;
      countdown_o <= 16'd0;
      fill_o      <= 16'd0;
      clearing_q  <= 1'b1;
      stored_q    <= 1'b0;
      {running_q, masked_q, data_in_q, data_out_q, address_out_q} <= 5'd0;
    end else begin
      address_o <= address_d;
      stored_q  <= wait_o;
      if (at_end) clearing_q <= 1'b0;

      if (step_i && running_q) countdown_o <= advances_o ? fill_o : countdown_o - 16'd1;
      if (step_i && advances_o && at_end) running_q <= 1'b0;

      // The command comes after the queue's own step, and so overrides it.
      if (command_i) begin
        case (code_i)
          STOP:    {data_in_q, data_out_q, address_out_q} <= 3'b000;
          SQ_OA:   {data_in_q, data_out_q, address_out_q} <= 3'b001;
          SQ_O:    {data_in_q, data_out_q, address_out_q} <= 3'b010;
          SQ_I:    {data_in_q, data_out_q, address_out_q} <= 3'b100;
          SQ_OD:   {masked_q, data_in_q, data_out_q, address_out_q} <= 4'b0010;
          SQ_ODM:  {masked_q, data_in_q, data_out_q, address_out_q} <= 4'b1010;
          SQ_ME:   masked_q <= 1'b1;
          SQ_MD:   masked_q <= 1'b0;
          SQ_CD:   countdown_o <= data_i[15:0];
          SQ_FL:   fill_o <= data_i[15:0];
          SQ_R:    running_q <= 1'b1;
          SQ_S:    running_q <= 1'b0;
          default: ;
        endcase
      end
    end
  end

endmodule

`default_nettype wire
