// The addressed unit's registers, laid out for the retire record.
`default_nettype none

module attowpu_retire_unit (
    input  wire        command_i,
    input  wire [3:0]  unit_i,
    input  wire [1:0]  row_i,

    input  wire        pc_control_i,
    input  wire [1:0]  attocode_control_i,
    input  wire [23:0] attocode_address_i,
    input  wire [2:0]  temp_control_i,
    input  wire [31:0] temp_i,
    input  wire [31:0] temp_mask_i,
    input  wire [3:0]  registers_control_i,
    input  wire [7:0]  registers_address_i,
    input  wire [31:0] registers_mask_i,
    input  wire [7:0]  registers_previous_i,
    input  wire        out_control_i,
    input  wire [31:0] out_i,
    input  wire [7:0]  a_control_i,
    input  wire [63:0] a_address_i,
    input  wire [7:0]  b_control_i,
    input  wire [63:0] b_address_i,
    input  wire [7:0]  queue_control_i,
    input  wire [4:0]  queue_address_i,
    input  wire [15:0] queue_countdown_i,
    input  wire [15:0] queue_fill_i,
    input  wire [31:0] leds0_i,
    input  wire [31:0] leds1_i,
    input  wire [31:0] leds2_i,
    input  wire [31:0] leds3_i,
    input  wire [1:0]  text_control_i,
    input  wire [7:0]  text_address_i,
    input  wire [3:0]  lcd_control_i,
    input  wire [13:0] lcd_address_i,
    input  wire [1:0]  input_control_i,
    input  wire [31:0] input_value_i,
    input  wire [7:0]  timers_control_i,
    input  wire [31:0] timers_value_i,
    input  wire [15:0] timer_count_i,
    input  wire [15:0] timer_fill_i,
    input  wire [15:0] timer_overflows_i,
    input  wire [15:0] frequency_i,

    output reg  [7:0]  control_o,
    output reg  [31:0] reg0_o,
    output reg  [31:0] reg1_o,
    output reg  [31:0] reg2_o
);

  localparam [3:0] PC = 4'h0, ATTOCODE = 4'h1, TEMP = 4'h2, REGISTERS = 4'h3, ALU = 4'h4;
  localparam [3:0] OUT = 4'h5, FPU = 4'h6, MEMORY_A = 4'h7, MEMORY_B = 4'h8, QUEUE = 4'h9;
  localparam [3:0] LEDS = 4'hA, TEXT = 4'hB, LCD = 4'hC, INPUT = 4'hD, TIMERS = 4'hE;
  localparam [3:0] SPEAKER = 4'hF;

  always @* begin
    control_o = 8'd0;
    reg0_o    = 32'd0;
    reg1_o    = 32'd0;
    reg2_o    = 32'd0;
    if (command_i) begin
      case (unit_i)
        PC: control_o[0] = pc_control_i;
        ATTOCODE: begin
          control_o[1:0] = attocode_control_i;
          reg0_o[23:0]   = attocode_address_i;
        end
        TEMP: begin
          control_o[2:0] = temp_control_i;
          reg0_o         = temp_i;
          reg1_o         = temp_mask_i;
        end
        REGISTERS: begin
          control_o[3:0] = registers_control_i;
          reg0_o[7:0]    = registers_address_i;
          reg1_o         = registers_mask_i;
          reg2_o[7:0]    = registers_previous_i;
        end
        ALU, FPU: reg0_o = out_i;
        OUT: begin
          control_o[0] = out_control_i;
          reg0_o       = out_i;
        end
        MEMORY_A: begin
          control_o        = a_control_i;
          {reg1_o, reg0_o} = a_address_i;
        end
        MEMORY_B: begin
          control_o        = b_control_i;
          {reg1_o, reg0_o} = b_address_i;
        end
        QUEUE: begin
          control_o    = queue_control_i;
          reg0_o[4:0]  = queue_address_i;
          reg1_o[15:0] = queue_countdown_i;
          reg2_o[15:0] = queue_fill_i;
        end
        LEDS: reg0_o = row_i[1] ? (row_i[0] ? leds3_i : leds2_i) : (row_i[0] ? leds1_i : leds0_i);
        TEXT: begin
          control_o[1:0] = text_control_i;
          reg0_o[7:0]    = text_address_i;
        end
        LCD: begin
          control_o[3:0] = lcd_control_i;
          reg0_o[13:0]   = lcd_address_i;
        end
        INPUT: begin
          control_o[1:0] = input_control_i;
          reg0_o         = input_value_i;
        end
        TIMERS: begin
          control_o    = timers_control_i;
          reg0_o       = timers_value_i;
          reg1_o       = {timer_fill_i, timer_count_i};
          reg2_o[15:0] = timer_overflows_i;
        end
        SPEAKER: reg0_o[15:0] = frequency_i;
      endcase
    end
  end

endmodule

`default_nettype wire
