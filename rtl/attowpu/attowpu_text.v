// Unit 0B, the text display's controller and memory.
`default_nettype none

module attowpu_text (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [3:0]  code_i,
    input  wire [7:0]  data_i,
    output wire        busy_o,
    output wire [31:0] drive_o,

    input  wire        peek_i,
    input  wire [7:0]  peek_addr_i,
    output wire [7:0]  cell_o,

    output wire [1:0]  control_o,
    output reg  [7:0]  address_o,
    output wire        write_o,  // a command writes DATA to the cell at address_o
    output wire        clear_o
);

  localparam [3:0] STOP  = 4'h0, TX_ADR = 4'h1, TX_WR = 4'h2, TX_WN = 4'h3, TX_NX  = 4'h4;
  localparam [3:0] TX_PR = 4'h5, TX_OA  = 4'h6, TX_OD = 4'h7, TX_R  = 4'h8, TX_CLR = 4'h9;
  localparam [7:0] LAST = 8'd159;

  reg       data_out_q, address_out_q, clearing_q;
  reg [7:0] address_d;
  wire      stale;

  wire [7:0] following = address_o == LAST ? 8'd0 : address_o + 8'd1;

  assign write_o   = command_i && (code_i == TX_WR || code_i == TX_WN);
  assign clear_o   = command_i && code_i == TX_CLR;
  assign busy_o    = clearing_q || stale && data_out_q;
  assign control_o = {data_out_q, address_out_q};
  assign drive_o   = {24'hFFFFFF, address_out_q ? address_o : data_out_q ? cell_o : 8'hFF};

  // A clear takes the address once around the display, back to 0.
  always @* begin
    address_d = clearing_q ? following : address_o;
    if (command_i) begin
      case (code_i)
        TX_ADR:       address_d = data_i > LAST ? 8'd0 : data_i;
        TX_NX, TX_WN: address_d = following;
        TX_PR:        address_d = address_o == 8'd0 ? LAST : address_o - 8'd1;
        TX_R, TX_CLR: address_d = 8'd0;
        default:      ;
      endcase
    end
  end

  attowpu_cells #(.WIDTH(8), .DEPTH(256)) cells (
      .clk_i(clk_i), .rst_i(rst_i),
      .write_i(write_o || clearing_q), .write_addr_i(address_o),
      .write_value_i(clearing_q ? 8'd0 : data_i),
      .peek_i(peek_i), .peek_addr_i(peek_addr_i), .next_addr_i(address_d),
      .cell_o(cell_o), .stale_o(stale)
  );

  always @(posedge clk_i) begin
    if (rst_i) begin
      address_o                   <= 8'd0;
      clearing_q                  <= 1'b1;
      {data_out_q, address_out_q} <= 2'b00;
    end else begin
      address_o  <= address_d;
      clearing_q <= clear_o || clearing_q && address_o != LAST;
      if (command_i) begin
        case (code_i)
          STOP:    {data_out_q, address_out_q} <= 2'b00;
          TX_OA:   {data_out_q, address_out_q} <= 2'b01;
          TX_OD:   {data_out_q, address_out_q} <= 2'b10;
          default: ;
        endcase
      end
    end
  end

endmodule

`default_nettype wire
