// One attocycle, by the rules. The aPC and TEMP are here in full. Of the other units it is told
// only the AND of their outputs, before and after the command.
`default_nettype none

module attowpu_rules (
    input  wire [7:0]  insn_i,
    input  wire [15:0] present_i,
    input  wire [31:0] others_before_i,
    input  wire [31:0] others_after_i,

    // The machine before and after
    input  wire [63:0] wires_i,     // wire 0 in bit 63
    input  wire [23:0] pc_i,
    input  wire        pc_out_i,
    input  wire [66:0] temp_i,      // ME, DO, MO, DT and MK
    input  wire [31:0] last_bus_i,  // the data bus of step 2
    output reg  [63:0] wires_o,
    output reg  [23:0] pc_o,
    output reg         pc_out_o,
    output reg  [66:0] temp_o,
    output reg  [31:0] last_bus_o,

    output wire        halts_o,
    output reg  [15:0] fires_o,
    output reg         jumps_o,
    output reg  [63:0] visible_o
);

  localparam PC = 0, TEMP = 2;

  function selected(input [63:0] wires, input [7:0] unit);
    selected = wires[63:56] == unit && wires[63-15];
  endfunction

  function [31:0] pc_output(input enabled, input [23:0] pc);
    pc_output = {8'hFF, enabled ? pc : 24'hFFFFFF};
  endfunction

  function [31:0] temp_output(input [66:0] temp);
    reg        me, data_out, mask_out;
    reg [31:0] dt, mk;
    begin
      {me, data_out, mask_out, dt, mk} = temp;
      temp_output = (!data_out ? ~32'd0 : me ? dt | ~mk : dt) & (mask_out ? mk : ~32'd0);
    end
  endfunction

  function [66:0] temp_command(input [66:0] temp, input [3:0] code, input [31:0] data);
    reg        me, data_out, mask_out;
    reg [31:0] dt, mk;
    begin
      {me, data_out, mask_out, dt, mk} = temp;
      case (code)
        4'h0: {data_out, mask_out} = 2'b00;
        4'h1: dt = data & mk | dt & ~mk;
        4'h2: {me, data_out, mask_out} = 3'b110;
        4'h3: dt = data;
        4'h4: {me, data_out, mask_out} = 3'b010;
        4'h5: mk = data;
        4'h6: {data_out, mask_out} = 2'b01;
        4'h7: me = 1'b1;
        4'h8: me = 1'b0;
        4'h9: dt = 32'd0;
        4'hA: dt = ~32'd0;
        default: ;
      endcase
      temp_command = {me, data_out, mask_out, dt, mk};
    end
  endfunction

  assign halts_o = insn_i[7:6] == 2'b11;

  wire [63:0] named = 64'd1 << (6'd63 - insn_i[5:0]);

  integer unit;
  always @* begin
    // 1. One wire changes.
    case (insn_i[7:6])
      2'b00: wires_o = wires_i & ~named;
      2'b01: wires_o = wires_i | named;
      2'b10: wires_o = wires_i ^ named;
      2'b11: wires_o = wires_i;
    endcase

    // 2. The data bus forms.
    last_bus_o = halts_o ? last_bus_i :
        wires_o[47:16] & pc_output(pc_out_i, pc_i) & temp_output(temp_i) & others_before_i;

    // 3 and 4. A unit that has just become selected runs a command, on the bus of the cycle before.
    for (unit = 0; unit < 16; unit = unit + 1)
      fires_o[unit] = present_i[unit] && selected(wires_o, unit) && !selected(wires_i, unit);

    temp_o = fires_o[TEMP] ? temp_command(temp_i, wires_o[52:49], last_bus_i) : temp_i;

    {jumps_o, pc_o, pc_out_o} = {1'b0, pc_i, pc_out_i};
    if (fires_o[PC]) begin
      case (wires_o[50:49])
        2'd0: pc_out_o = 1'b0;
        2'd1: {jumps_o, pc_o} = {1'b1, last_bus_i[23:0]};
        2'd2: pc_out_o = 1'b1;
        2'd3: {jumps_o, pc_o} = {1'b1, 24'd0};
      endcase
    end

    // 5. The quick jump
    if (wires_o[0] && !wires_i[0]) {jumps_o, pc_o} = {1'b1, pc_i[23:15], wires_o[15:1]};

    // 6. The visible bus
    visible_o        = wires_o;
    visible_o[47:16] = wires_o[47:16] & pc_output(pc_out_o, pc_o) & temp_output(temp_o) &
                       others_after_i;

    if (!jumps_o && !halts_o) pc_o = pc_i + 24'd1;
  end

endmodule

`default_nettype wire
