// Moves one cell of memory A or B, high byte first. Only one of the four
// requests is ever high, so there is no arbiter.
`default_nettype none

module attowpu_memory_port #(
    parameter BITS = 28  // of a byte address in the larger memory, 1 to 28
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [28:0] a_size_i,
    input  wire [28:0] b_size_i,
    input  wire        b_writable_i,

    input  wire        a_read_i,
    input  wire        a_write_i,
    input  wire [63:0] a_address_i,
    input  wire [1:0]  a_cell_size_i,
    input  wire        b_read_i,
    input  wire        b_write_i,
    input  wire [63:0] b_address_i,
    input  wire [1:0]  b_cell_size_i,

    input  wire [31:0] data_i,
    output wire        written_o,
    output reg         byte_valid_o,
    output wire        byte_last_o,
    output wire [7:0]  byte_o,

    output wire        req_o,
    output reg         we_o,
    output reg         select_o,
    output wire [27:0] addr_o,
    output wire [7:0]  wdata_o,
    input  wire        ready_i,
    input  wire [7:0]  rdata_i
);

  reg            active_q, excluded_q, from_memory_q;
  reg [1:0]      remaining_q;
  reg [BITS+1:0] pointer_q;

  wire        for_b     = b_read_i || b_write_i;
  wire        starts    = (a_read_i || a_write_i || for_b) && !active_q && !byte_valid_o;
  wire [1:0]  cell_size = for_b ? b_cell_size_i : a_cell_size_i;
  wire        too_far   = for_b ? |b_address_i[63:BITS] : |a_address_i[63:BITS];

  // AD x the cell's bytes, as 1 + 0, 2 + 0, 1 + 2 or 2 + 2 times AD
  wire [BITS+1:0] once       = {2'd0, for_b ? b_address_i[BITS-1:0] : a_address_i[BITS-1:0]};
  wire [BITS+1:0] twice      = once << 1;
  wire [BITS+1:0] first_byte = (cell_size[0] ? twice : once) + (cell_size[1] ? twice : 0);

  wire [30:0] pointer = {{(29 - BITS) {1'b0}}, pointer_q};

  wire in_range = !excluded_q && pointer < {2'd0, select_o ? b_size_i : a_size_i};
  wire advances = active_q && (ready_i || !in_range);
  wire last     = remaining_q == 2'd0;

  assign req_o       = active_q && in_range;
  assign addr_o      = pointer[27:0];
  assign wdata_o     = data_i[{remaining_q, 3'd0}+:8];
  assign written_o   = advances && last && we_o;
  assign byte_last_o = !active_q;
  assign byte_o      = from_memory_q ? rdata_i : 8'd0;

  always @(posedge clk_i) begin
    if (rst_i) begin
      {active_q, excluded_q, we_o, select_o} <= 4'b0000;
      remaining_q <= 2'd0;
      pointer_q   <= 0;
    end else if (starts) begin
      active_q    <= 1'b1;
      excluded_q  <= too_far || b_write_i && !b_writable_i;
      we_o        <= a_write_i || b_write_i;
      select_o    <= for_b;
      remaining_q <= cell_size;
      pointer_q   <= first_byte;
    end else if (advances) begin
      active_q    <= !last;
      remaining_q <= remaining_q - 2'd1;
      pointer_q   <= pointer_q + 1'b1;
    end

    byte_valid_o  <= !rst_i && advances && !we_o;
    from_memory_q <= req_o;
  end

endmodule

`default_nettype wire
