// The part of a retire record that every attocycle has. It only watches.
`default_nettype none

module attowpu_retire (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        step_i,
    input  wire        halt_i,
    input  wire        busy_i,
    input  wire        jump_i,
    input  wire        command_i,
    input  wire [7:0]  insn_i,
    input  wire [23:0] pc_i,
    input  wire        pc_out_i,
    input  wire [63:0] wires_i,
    input  wire [31:0] drive_i,  // of every unit but the aPC
    input  wire [31:0] data_i,
    input  wire        queue_advances_i,
    input  wire        queue_stores_i,
    input  wire [4:0]  queue_address_i,

    output wire        valid_o,
    output reg  [23:0] address_o,
    output reg  [7:0]  insn_o,
    output wire [63:0] bus_o,
    output reg         command_o,
    output reg  [31:0] data_o,
    output reg  [1:0]  queue_step_o,
    output reg  [4:0]  queue_address_o,
    output wire [31:0] queue_value_o
);

  localparam [1:0] NONE = 2'd0, STEPPED = 2'd1, STORED = 2'd2;

  reg owed_q, jumped_q;

  // The aPC has moved on, but the visible bus shows that only after a jump.
  wire [31:0] pc_drive = pc_out_i ? {8'hFF, jumped_q ? pc_i : address_o} : ~32'd0;
  wire        advances = step_i && queue_advances_i;

  assign valid_o       = owed_q && !busy_i;
  assign bus_o         = wires_i & {16'hFFFF, drive_i & pc_drive, 16'hFFFF};
  assign queue_value_o = queue_step_o == STORED ? data_i : 32'd0;

  always @(posedge clk_i) begin
    if (rst_i) begin
      {owed_q, jumped_q, command_o} <= 3'b000;
      address_o       <= 24'd0;
      insn_o          <= 8'd0;
      data_o          <= 32'd0;
      queue_step_o    <= NONE;
      queue_address_o <= 5'd0;
    end else if (step_i || halt_i) begin
      owed_q          <= 1'b1;
      jumped_q        <= jump_i;
      command_o       <= command_i;
      address_o       <= pc_i;
      insn_o          <= insn_i;
      data_o          <= command_i ? data_i : 32'd0;
      queue_step_o    <= !advances ? NONE : queue_stores_i ? STORED : STEPPED;
      queue_address_o <= advances ? queue_address_i : 5'd0;
    end else if (valid_o) begin
      owed_q <= 1'b0;
    end
  end

endmodule

`default_nettype wire
