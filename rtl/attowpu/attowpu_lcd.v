// Unit 0C, the LCD's controller. Its two buffers are outside the core.
`default_nettype none

module attowpu_lcd (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [3:0]  code_i,
    input  wire [23:0] data_i,
    output wire        wait_o,
    output wire        busy_o,
    output wire [31:0] drive_o,

    output wire        req_o,
    output wire        we_o,
    output wire [14:0] addr_o,
    output wire [23:0] wdata_o,
    input  wire        ready_i,
    input  wire [23:0] rdata_i,
    output wire        shown_o,

    output wire [3:0]  control_o,
    output wire        clear_o
);

  localparam [3:0] STOP   = 4'h0, LCD_AD = 4'h1, LCD_WR = 4'h2, LCD_WN = 4'h3, LCD_NX  = 4'h4;
  localparam [3:0] LCD_PR = 4'h5, LCD_AO = 4'h6, LCD_DO = 4'h7, LCD_R  = 4'h8, LCD_CLR = 4'h9;
  localparam [3:0] LCD_SB = 4'hA, LCD_DB = 4'hB, LCD_BS = 4'hC;

  reg        swapped_q, double_q, data_out_q, address_out_q;
  reg        writing_q, clearing_q, stale_q, arriving_q;
  reg [13:0] address_q;
  reg [23:0] cell_q;

  wire writes     = code_i == LCD_WR || code_i == LCD_WN;
  wire keeps_cell = code_i == STOP || code_i == LCD_AO || code_i == LCD_DO || code_i > LCD_BS;
  wire new_cell   = data_out_q ? !keeps_cell : code_i == LCD_DO;
  wire was_read   = stale_q && !clearing_q && ready_i;
  wire cleared    = clearing_q && ready_i;
  wire run        = command_i && !wait_o;

  assign wait_o    = command_i && writes && !(writing_q && ready_i);
  assign busy_o    = clearing_q || stale_q || arriving_q;
  assign clear_o   = command_i && code_i == LCD_CLR;
  assign control_o = {swapped_q, double_q, data_out_q, address_out_q};
  assign drive_o   = address_out_q ? {16'hFFFF, 2'd0, address_q} :
                     data_out_q    ? {8'hFF, cell_q} : ~32'd0;

  assign req_o   = we_o || stale_q;
  assign we_o    = writing_q || clearing_q;
  assign addr_o  = {double_q && swapped_q, address_q};
  assign wdata_o = writing_q ? data_i : 24'd0;
  assign shown_o = double_q && !swapped_q;

  wire loads   = command_i && code_i == LCD_AD;
  wire rewinds = command_i && code_i == LCD_R || clear_o || loads && data_i[15:14] != 2'd0;
  wire down    = code_i == LCD_PR;
  wire moves   = run && (down || code_i == LCD_NX || code_i == LCD_WN);

  // A clear takes the address once around the buffer, back to 0.
  always @(posedge clk_i) begin
    if (rst_i || rewinds) address_q <= 14'd0;
    else if (loads) address_q <= data_i[13:0];
    else if (moves || cleared) address_q <= address_q + {{13{down}}, 1'b1};
  end

  always @(posedge clk_i) begin
    if (rst_i) begin
      cell_q <= 24'd0;
      {swapped_q, double_q, data_out_q, address_out_q} <= 4'b0000;
      {writing_q, clearing_q, stale_q, arriving_q}     <= 4'b0000;
    end else begin
      writing_q  <= wait_o;
      arriving_q <= was_read;
      if (was_read) stale_q <= 1'b0;
      if (arriving_q) cell_q <= rdata_i;
      if (cleared && &address_q) clearing_q <= 1'b0;

      if (run) begin
        stale_q    <= new_cell;
        clearing_q <= clear_o;
        case (code_i)
          STOP:    {data_out_q, address_out_q} <= 2'b00;
          LCD_AO:  {data_out_q, address_out_q} <= 2'b01;
          LCD_DO:  {data_out_q, address_out_q} <= 2'b10;
          LCD_SB:  {swapped_q, double_q} <= 2'b00;
          LCD_DB:  double_q <= 1'b1;
          LCD_BS:  swapped_q <= !swapped_q;
          default: ;
        endcase
      end
    end
  end

endmodule

`default_nettype wire
