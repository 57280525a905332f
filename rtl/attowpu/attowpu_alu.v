// Unit 04, the ALU. Its result goes to the OUT register.
`default_nettype none

module attowpu_alu (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [5:0]  code_i,
    input  wire [31:0] data_i,
    input  wire [31:0] temp_i,
    output wire        wait_o,

    output wire        write_o,
    output wire [31:0] result_o
);

  localparam [5:0] ADD   = 6'h01, SUB   = 6'h02, MULL  = 6'h03, MULH  = 6'h04, DIV   = 6'h05;
  localparam [5:0] REM   = 6'h06, CR    = 6'h07, BO    = 6'h08, SADD  = 6'h09, SSUB  = 6'h0A;
  localparam [5:0] SMULL = 6'h0B, SMULH = 6'h0C, SDIV  = 6'h0D, SREM  = 6'h0E, SCR   = 6'h0F;
  localparam [5:0] SBO   = 6'h10, ANDB  = 6'h11, ORB   = 6'h12, NOTB  = 6'h13, XORB  = 6'h14;
  localparam [5:0] RL    = 6'h15, RR    = 6'h16, ANDL  = 6'h17, ORL   = 6'h18, NOTL  = 6'h19;
  localparam [5:0] XORL  = 6'h1A, SL    = 6'h1B, SR    = 6'h1C, NAND  = 6'h1D, NOR   = 6'h1E;
  localparam [5:0] BOOL  = 6'h1F, MAX   = 6'h20, MAXN  = 6'h21, MIN   = 6'h22, MINN  = 6'h23;
  localparam [5:0] SMAX  = 6'h24, SMAXN = 6'h25, SMIN  = 6'h26, SMINN = 6'h27, EQL   = 6'h28;
  localparam [5:0] ZSET  = 6'h29, NZSET = 6'h2A;

  wire [31:0] rotated, serial_result;
  wire        serial_done;

  wire multiplies = code_i == MULL || code_i == MULH || code_i == SMULL || code_i == SMULH;
  wire divides    = code_i == DIV || code_i == REM || code_i == SDIV || code_i == SREM;

  wire [32:0] sum        = {1'b0, data_i} + {1'b0, temp_i};
  wire [32:0] difference = {1'b0, data_i} - {1'b0, temp_i};

  wire data_true      = data_i != 32'd0;
  wire temp_true      = temp_i != 32'd0;
  wire signs_differ   = data_i[31] != temp_i[31];
  wire equal          = difference[31:0] == 32'd0;
  wire less           = difference[32];
  wire greater        = !less && !equal;
  wire signed_less    = less != signs_differ;
  wire signed_greater = !signed_less && !equal;

  // Division by zero gives 0 at once.
  wire serial = command_i && (multiplies || divides && temp_true);
  wire keeps  = code_i > NZSET || code_i == ZSET && temp_true || code_i == NZSET && !temp_true;

  assign wait_o  = serial && !serial_done;
  assign write_o = command_i && !wait_o && !keeps;

  // A bitwise operation is worked out on four bits, which hold every pairing of
  // a DATA bit and a TEMP bit. All 32 bits then look their result up.
  localparam [3:0] DATA = 4'b1100, TEMP = 4'b1010;

  reg [3:0] truth;
  always @* begin
    case (code_i)
      ANDB:        truth = DATA & TEMP;
      ORB:         truth = DATA | TEMP;
      NOTB:        truth = ~DATA;
      XORB:        truth = DATA ^ TEMP;
      NAND:        truth = ~(DATA & TEMP);
      NOR:         truth = ~(DATA | TEMP);
      MAX:         truth = less ? TEMP : DATA;
      MIN:         truth = less ? DATA : TEMP;
      SMAX:        truth = signed_less ? TEMP : DATA;
      SMIN:        truth = signed_less ? DATA : TEMP;
      ZSET, NZSET: truth = DATA;
      default:     truth = 4'd0;
    endcase
  end

  wire [31:0] bitwise = {32{truth[3]}} & data_i & temp_i  | {32{truth[2]}} & data_i & ~temp_i |
                        {32{truth[1]}} & ~data_i & temp_i | {32{truth[0]}} & ~data_i & ~temp_i;

  reg flag;
  always @* begin
    case (code_i)
      CR:      flag = sum[32];
      BO:      flag = less;
      SCR:     flag = !signs_differ && sum[31] != data_i[31];
      SBO:     flag = signs_differ && difference[31] != data_i[31];
      ANDL:    flag = data_true && temp_true;
      ORL:     flag = data_true || temp_true;
      NOTL:    flag = !data_true;
      XORL:    flag = data_true ^ temp_true;
      BOOL:    flag = data_true;
      MAXN:    flag = less;
      MINN:    flag = greater;
      SMAXN:   flag = signed_less;
      SMINN:   flag = signed_greater;
      EQL:     flag = equal;
      default: flag = 1'b0;
    endcase
  end

  // A shift is a rotation that drops the bits which came around.
  reg [31:0] kept;
  always @* begin
    case (code_i)
      RL, RR:  kept = ~32'd0;
      SL:      kept = ~32'd0 << temp_i[4:0];
      SR:      kept = ~32'd0 >> temp_i[4:0];
      default: kept = 32'd0;
    endcase
  end

  reg [31:0] arithmetic;
  always @* begin
    case (code_i)
      ADD, SADD: arithmetic = sum[31:0];
      SUB, SSUB: arithmetic = difference[31:0];
      default:   arithmetic = 32'd0;
    endcase
  end

  // Each group gives 0 for the codes of the others, and none has ZERO, code 00.
  assign result_o = arithmetic | bitwise | {31'd0, flag} | rotated & kept |
                    {32{serial_done}} & serial_result;

  attowpu_rotator rotator (
      .clk_i(clk_i), .left_i(code_i == RL || code_i == SL), .modulo_33_i(code_i <= RR),
      .data_i(data_i), .temp_i(temp_i), .result_o(rotated)
  );

  attowpu_muldiv muldiv (
      .clk_i(clk_i), .rst_i(rst_i),
      .request_i(serial), .divides_i(divides), .signed_i(code_i >= SMULL),
      .high_i(code_i == MULH || code_i == SMULH || code_i == REM || code_i == SREM),
      .data_i(data_i), .temp_i(temp_i), .done_o(serial_done), .result_o(serial_result)
  );

endmodule

`default_nettype wire
