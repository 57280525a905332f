// Unit 03, the register memory.
`default_nettype none

module attowpu_registers (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [4:0]  code_i,
    input  wire [31:0] data_i,
    output wire        busy_o,
    output wire [31:0] drive_o,

    input  wire        peek_i,
    input  wire [7:0]  peek_addr_i,
    output wire [31:0] cell_o,

    output wire [3:0]  control_o,
    output reg  [7:0]  address_o,
    output reg  [7:0]  previous_o,
    output reg  [31:0] mask_o,
    output wire        write_o,  // a command writes the cell at address_o
    output wire [31:0] write_value_o
);

  localparam [4:0] STOP   = 5'h00, RG_AD  = 5'h01, RG_AO  = 5'h02, RG_ODM = 5'h03, RG_WRM = 5'h04;
  localparam [4:0] RG_WNM = 5'h05, RG_WPM = 5'h06, RG_NX  = 5'h07, RG_PR  = 5'h08, RG_WM  = 5'h09;
  localparam [4:0] RG_OM  = 5'h0A, RG_ME  = 5'h0B, RG_MD  = 5'h0C, RG_OD  = 5'h0D, RG_WR  = 5'h0E;
  localparam [4:0] RG_WN  = 5'h0F, RG_WP  = 5'h10, RG_RES = 5'h11;

  reg       address_out_q, masked_q, data_out_q, mask_out_q, clearing_q;
  reg [7:0] address_d;
  wire      stale;

  wire merges   = code_i == RG_WRM || code_i == RG_WNM || code_i == RG_WPM;
  wire replaces = code_i == RG_WR || code_i == RG_WN || code_i == RG_WP;

  // Reset leaves DATA and the code at 0, so the clear writes zeros unaided.
  assign write_value_o = merges ? data_i & mask_o | cell_o & ~mask_o : data_i;
  assign write_o       = command_i && (merges || replaces);
  assign busy_o        = clearing_q || stale;
  assign control_o     = {address_out_q, masked_q, data_out_q, mask_out_q};
  assign drive_o       = address_out_q ? {24'hFFFFFF, address_o} :
                         mask_out_q    ? mask_o :
                         data_out_q    ? cell_o | {32{masked_q}} & ~mask_o : ~32'd0;

  always @* begin
    address_d = clearing_q ? address_o + 8'd1 : address_o;
    if (command_i) begin
      case (code_i)
        RG_AD:                address_d = data_i[7:0];
        RG_RES:               address_d = previous_o;
        RG_NX, RG_WN, RG_WNM: address_d = address_o + 8'd1;
        RG_PR, RG_WP, RG_WPM: address_d = address_o - 8'd1;
        default:              ;
      endcase
    end
  end

  attowpu_cells #(.WIDTH(32), .DEPTH(256)) cells (
      .clk_i(clk_i), .rst_i(rst_i),
      .write_i(write_o || clearing_q), .write_addr_i(address_o), .write_value_i(write_value_o),
      .peek_i(peek_i), .peek_addr_i(peek_addr_i), .next_addr_i(address_d),
      .cell_o(cell_o), .stale_o(stale)
  );

  always @(posedge clk_i) begin
    if (rst_i) begin
      address_o  <= 8'd0;
      previous_o <= 8'd0;
      mask_o     <= ~32'd0;
      clearing_q <= 1'b1;
      {address_out_q, masked_q, data_out_q, mask_out_q} <= 4'b0000;
    end else begin
      address_o <= address_d;
      if (&address_o) clearing_q <= 1'b0;
      if (command_i) begin
        case (code_i)
          STOP:    {address_out_q, data_out_q, mask_out_q} <= 3'b000;
          RG_AO:   {address_out_q, data_out_q, mask_out_q} <= 3'b100;
          RG_OM:   {address_out_q, data_out_q, mask_out_q} <= 3'b001;
          RG_OD:   {address_out_q, masked_q, data_out_q, mask_out_q} <= 4'b0010;
          RG_ODM:  {address_out_q, masked_q, data_out_q, mask_out_q} <= 4'b0110;
          RG_ME:   masked_q <= 1'b1;
          RG_MD:   masked_q <= 1'b0;
          RG_WM:   mask_o <= data_i;
          RG_AD:   previous_o <= address_o;
          default: ;
        endcase
      end
    end
  end

endmodule

`default_nettype wire
