// Unit 01, the data side of the attocode memory. It borrows the fetch port.
`default_nettype none

module attowpu_attocode (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [24:0] size_i,

    input  wire        command_i,
    input  wire [3:0]  code_i,
    input  wire [23:0] data_i,
    output wire        wait_o,
    output wire        busy_o,
    output wire [31:0] drive_o,

    input  wire        port_free_i,
    output wire        req_o,
    output wire        we_o,
    input  wire        ready_i,
    input  wire [7:0]  rdata_i,
    output wire        modified_o,  // what was fetched ahead may be out of date

    output wire [1:0]  control_o,
    output reg  [23:0] address_o
);

  localparam [3:0] STOP  = 4'h0, AM_AD = 4'h1, AM_OA = 4'h2, AM_OD = 4'h3, AM_WR = 4'h4;
  localparam [3:0] AM_WN = 4'h5, AM_WP = 4'h6, AM_NX = 4'h7, AM_PR = 4'h8;

  reg       address_out_q, data_out_q;
  reg       writing_q, reading_q, arriving_q;
  reg [7:0] cell_q;

  wire writes    = code_i == AM_WR || code_i == AM_WN || code_i == AM_WP;
  wire up        = code_i == AM_WN || code_i == AM_NX;
  wire down      = code_i == AM_WP || code_i == AM_PR;
  wire in_range  = {1'b0, address_o} < size_i;
  wire new_cell  = data_out_q ? writes || up || down || code_i == AM_AD : code_i == AM_OD;
  wire accepted  = req_o && ready_i;
  wire run       = command_i && !wait_o;

  // Bit 24 shows that the address would pass either end.
  wire [24:0] moved = {1'b0, address_o} + {{24{down}}, 1'b1};

  assign req_o      = port_free_i && in_range && (writing_q || reading_q);
  assign we_o       = port_free_i && writing_q;
  assign modified_o = accepted && writing_q;
  assign wait_o     = command_i && writes && in_range && !modified_o;
  assign busy_o     = reading_q || arriving_q;
  assign control_o  = {data_out_q, address_out_q};
  assign drive_o    = address_out_q ? {8'hFF, address_o} :
                      data_out_q    ? {24'hFFFFFF, cell_q} : ~32'd0;

  always @(posedge clk_i) begin
    if (rst_i) begin
      address_o                          <= 24'd0;
      {data_out_q, address_out_q}        <= 2'b00;
      {writing_q, reading_q, arriving_q} <= 3'b000;
    end else begin
      writing_q  <= wait_o;
      reading_q  <= run && new_cell || reading_q && in_range && !accepted;
      arriving_q <= reading_q && accepted;

      if (run) begin
        if ((up || down) && !moved[24]) address_o <= moved[23:0];
        case (code_i)
          STOP:    {data_out_q, address_out_q} <= 2'b00;
          AM_OA:   {data_out_q, address_out_q} <= 2'b01;
          AM_OD:   {data_out_q, address_out_q} <= 2'b10;
          AM_AD:   address_o <= data_i;
          default: ;
        endcase
      end
    end

    // The zero stays if the address is out of range.
    if (rst_i || reading_q) cell_q <= 8'd0;
    else if (arriving_q) cell_q <= rdata_i;
  end

endmodule

`default_nettype wire
