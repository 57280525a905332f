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
    output reg  [31:0] result_o
);

  localparam [5:0] ZERO  = 6'h00, ADD   = 6'h01, SUB   = 6'h02, MULL  = 6'h03, MULH  = 6'h04;
  localparam [5:0] DIV   = 6'h05, REM   = 6'h06, CR    = 6'h07, BO    = 6'h08, SADD  = 6'h09;
  localparam [5:0] SSUB  = 6'h0A, SMULL = 6'h0B, SMULH = 6'h0C, SDIV  = 6'h0D, SREM  = 6'h0E;
  localparam [5:0] SCR   = 6'h0F, SBO   = 6'h10, ANDB  = 6'h11, ORB   = 6'h12, NOTB  = 6'h13;
  localparam [5:0] XORB  = 6'h14, RL    = 6'h15, RR    = 6'h16, ANDL  = 6'h17, ORL   = 6'h18;
  localparam [5:0] NOTL  = 6'h19, XORL  = 6'h1A, SL    = 6'h1B, SR    = 6'h1C, NAND  = 6'h1D;
  localparam [5:0] NOR   = 6'h1E, BOOL  = 6'h1F, MAX   = 6'h20, MAXN  = 6'h21, MIN   = 6'h22;
  localparam [5:0] MINN  = 6'h23, SMAX  = 6'h24, SMAXN = 6'h25, SMIN  = 6'h26, SMINN = 6'h27;
  localparam [5:0] EQL   = 6'h28, ZSET  = 6'h29, NZSET = 6'h2A;

  wire [31:0] rotated, serial_result;
  wire        serial_done;

  wire multiplies = code_i == MULL || code_i == MULH || code_i == SMULL || code_i == SMULH;
  wire divides    = code_i == DIV || code_i == REM || code_i == SDIV || code_i == SREM;

  wire [32:0] sum        = {1'b0, data_i} + {1'b0, temp_i};
  wire [32:0] difference = {1'b0, data_i} - {1'b0, temp_i};

  wire data_true      = data_i != 32'd0;
  wire temp_true      = temp_i != 32'd0;
  wire signs_differ   = data_i[31] != temp_i[31];
  wire equal          = data_i == temp_i;
  wire less           = difference[32];
  wire greater        = !less && !equal;
  wire signed_less    = less != signs_differ;
  wire signed_greater = !signed_less && !equal;

  // Division by zero gives 0 at once.
  wire serial = command_i && (multiplies || divides && temp_true);
  wire keeps  = code_i > NZSET || code_i == ZSET && temp_true || code_i == NZSET && !temp_true;

  assign wait_o  = serial && !serial_done;
  assign write_o = command_i && !wait_o && !keeps;

  function [31:0] flag(input condition);
    flag = {31'd0, condition};
  endfunction

  always @* begin
    case (code_i)
      ZERO:                     result_o = 32'd0;
      ADD, SADD:                result_o = sum[31:0];
      SUB, SSUB:                result_o = difference[31:0];
      MULL, MULH, SMULL, SMULH: result_o = serial_result;
      DIV, REM, SDIV, SREM:     result_o = temp_true ? serial_result : 32'd0;
      CR:                       result_o = flag(sum[32]);
      BO:                       result_o = flag(less);
      SCR:                      result_o = flag(!signs_differ && sum[31] != data_i[31]);
      SBO:                      result_o = flag(signs_differ && difference[31] != data_i[31]);
      ANDB:                     result_o = data_i & temp_i;
      ORB:                      result_o = data_i | temp_i;
      NOTB:                     result_o = ~data_i;
      XORB:                     result_o = data_i ^ temp_i;
      NAND:                     result_o = ~(data_i & temp_i);
      NOR:                      result_o = ~(data_i | temp_i);
      RL, RR:                   result_o = rotated;
      SL:                       result_o = data_i << temp_i[4:0];
      SR:                       result_o = data_i >> temp_i[4:0];
      ANDL:                     result_o = flag(data_true && temp_true);
      ORL:                      result_o = flag(data_true || temp_true);
      NOTL:                     result_o = flag(!data_true);
      XORL:                     result_o = flag(data_true ^ temp_true);
      BOOL:                     result_o = flag(data_true);
      MAX:                      result_o = less ? temp_i : data_i;
      MAXN:                     result_o = flag(less);
      MIN:                      result_o = less ? data_i : temp_i;
      MINN:                     result_o = flag(greater);
      SMAX:                     result_o = signed_less ? temp_i : data_i;
      SMAXN:                    result_o = flag(signed_less);
      SMIN:                     result_o = signed_less ? data_i : temp_i;
      SMINN:                    result_o = flag(signed_greater);
      EQL:                      result_o = flag(equal);
      default:                  result_o = data_i;  // ZSET and NZSET
    endcase
  end

  attowpu_rotator rotator (
      .clk_i(clk_i), .left_i(code_i == RL), .data_i(data_i), .temp_i(temp_i), .result_o(rotated)
  );

  attowpu_muldiv muldiv (
      .clk_i(clk_i), .rst_i(rst_i),
      .request_i(serial), .divides_i(divides), .signed_i(code_i >= SMULL),
      .high_i(code_i == MULH || code_i == SMULH || code_i == REM || code_i == SREM),
      .data_i(data_i), .temp_i(temp_i), .done_o(serial_done), .result_o(serial_result)
  );

endmodule

`default_nettype wire
