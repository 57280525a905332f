// Units 07 and 08, a memory controller. attowpu_memory_port moves its bytes.
`default_nettype none

module attowpu_memory (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [28:0] size_i,

    input  wire        command_i,
    input  wire [4:0]  code_i,
    input  wire [31:0] data_i,
    output wire        wait_o,
    output reg         busy_o,  // also asks the port to read the cell
    output reg  [31:0] drive_o,

    output wire        write_o,
    input  wire        written_i,
    input  wire        byte_valid_i,
    input  wire        byte_last_i,
    input  wire [7:0]  byte_i,

    output wire [7:0]  control_o,
    output reg  [1:0]  cell_size_o,  // bytes less one
    output reg  [63:0] address_o
);

  localparam [4:0] STOP  = 5'h00, M_WRL = 5'h01, M_OAL = 5'h02, M_OD = 5'h03, M_WR  = 5'h04;
  localparam [4:0] M_WN  = 5'h05, M_WP  = 5'h06, M_NX  = 5'h07, M_PR = 5'h08, M_WRH = 5'h09;
  localparam [4:0] M_OAH = 5'h0A, M_SZ  = 5'h0B, M_CL  = 5'h0C, M_32 = 5'h0D, M_24  = 5'h0E;
  localparam [4:0] M_16  = 5'h0F, M_8   = 5'h10, M_OCL = 5'h11;

  // Bits of CR, of which at most one is set
  localparam ALO = 0, DO = 1, AHO = 2, SO = 3, CO = 4;

  reg [4:0]  output_q;
  reg [31:0] cell_q;

  wire writes   = code_i == M_WR || code_i == M_WN || code_i == M_WP;
  wire up       = code_i == M_WN || code_i == M_NX;
  wire down     = code_i == M_WP || code_i == M_PR;
  wire moves    = up || down || code_i == M_WRL || code_i == M_WRH;
  wire resizes  = code_i >= M_CL && code_i <= M_8;
  wire new_cell = output_q[DO] ? writes || moves || resizes : code_i == M_OD;
  wire no_cell  = code_i == STOP || code_i == M_OAL || code_i == M_OAH || code_i == M_SZ ||
                  code_i == M_OCL;

  assign write_o   = command_i && writes;
  assign wait_o    = write_o && !written_i;
  assign control_o = {cell_size_o, 1'b0, output_q};

  always @* begin
    drive_o = cell_q;
    if (output_q[ALO]) drive_o = drive_o & address_o[31:0];
    if (output_q[AHO]) drive_o = drive_o & address_o[63:32];
    if (output_q[SO])  drive_o = drive_o & {3'd0, size_i};
    if (output_q[CO])  drive_o = drive_o & {~30'd0, cell_size_o};
  end

  always @(posedge clk_i) begin
    if (rst_i) begin
      address_o   <= 64'd0;
      cell_size_o <= 2'd3;
      output_q    <= 5'd0;
      busy_o      <= 1'b0;
    end else if (command_i && !wait_o) begin
      busy_o <= new_cell;
      if (up || down) address_o <= address_o + {{63{down}}, 1'b1};
      case (code_i)
        STOP:    output_q <= 5'd0;
        M_OAL:   output_q <= 5'd1 << ALO;
        M_OD:    output_q <= 5'd1 << DO;
        M_OAH:   output_q <= 5'd1 << AHO;
        M_SZ:    output_q <= 5'd1 << SO;
        M_OCL:   output_q <= 5'd1 << CO;
        M_WRL:   address_o[31:0] <= data_i;
        M_WRH:   address_o[63:32] <= data_i;
        M_CL:    cell_size_o <= data_i[1:0];
        M_32:    cell_size_o <= 2'd3;
        M_24:    cell_size_o <= 2'd2;
        M_16:    cell_size_o <= 2'd1;
        M_8:     cell_size_o <= 2'd0;
        default: ;
      endcase
    end else if (byte_valid_i && byte_last_i) begin
      busy_o <= 1'b0;
    end

    // Ones leave the bus alone, both above a short cell and while DO is clear.
    if (rst_i || command_i && !wait_o && (new_cell || no_cell)) cell_q <= ~32'd0;
    else if (busy_o && byte_valid_i) cell_q <= {cell_q[23:0], byte_i};
  end

endmodule

`default_nettype wire
