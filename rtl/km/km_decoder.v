// The opcode table: each instruction's layout and the units it needs.
// What the ALU computes and when a jump is taken is in km_alu and km_branch.
`default_nettype none

module km_decoder (
    input  wire       clk_i,
    input  wire       rst_i,

    // The opcode as it arrives. The outputs hold from the next clock on.
    input  wire       opcode_valid_i,
    input  wire [7:0] opcode_i,

    // Layout
    output wire [7:0] opcode_o,
    output wire       unknown_o,
    output wire [2:0] length_o,
    output wire [1:0] register_count_o,

    // Datapath
    output wire       writes_o,      // the first register operand gets the result
    output wire       compares_o,
    output wire       by_one_o,      // the second operand is an implied 1
    output wire       multiplies_o,
    output wire       divides_o,
    output wire       shl_o,
    output wire       shr_o,

    // Memory and control flow
    output wire       loads_o,
    output wire       stores_o,
    output wire       pushes_o,
    output wire       pops_o,
    output wire       calls_o,
    output wire       halts_o,

    // Console
    output wire       outd_o,
    output wire       outc_o,
    output wire       outs_o,
    output wire       inpd_o,
    output wire       inpc_o,
    output wire       inps_o
);

  // A row of the table is one layout ORed with any number of properties.
  //                                  length registers
  localparam [24:0] BARE    = {20'd0, 3'd1,  2'd0};
  localparam [24:0] REG     = {20'd0, 3'd2,  2'd1};
  localparam [24:0] REG_REG = {20'd0, 3'd3,  2'd2};
  localparam [24:0] IMM     = {20'd0, 3'd5,  2'd0};
  localparam [24:0] REG_IMM = {20'd0, 3'd6,  2'd1};

  localparam [24:0] UNKNOWN    = 25'd1 << 5;
  localparam [24:0] WRITES     = 25'd1 << 6;
  localparam [24:0] COMPARES   = 25'd1 << 7;
  localparam [24:0] BY_ONE     = 25'd1 << 8;
  localparam [24:0] MULTIPLIES = 25'd1 << 9;
  localparam [24:0] DIVIDES    = 25'd1 << 10;
  localparam [24:0] LOADS      = 25'd1 << 11;
  localparam [24:0] STORES     = 25'd1 << 12;
  localparam [24:0] PUSHES     = 25'd1 << 13;
  localparam [24:0] POPS       = 25'd1 << 14;
  localparam [24:0] CALLS      = 25'd1 << 15;
  localparam [24:0] HALTS      = 25'd1 << 16;
  localparam [24:0] OUTD       = 25'd1 << 17;
  localparam [24:0] OUTC       = 25'd1 << 18;
  localparam [24:0] OUTS       = 25'd1 << 19;
  localparam [24:0] INPD       = 25'd1 << 20;
  localparam [24:0] INPC       = 25'd1 << 21;
  localparam [24:0] INPS       = 25'd1 << 22;
  localparam [24:0] SHL        = 25'd1 << 23;
  localparam [24:0] SHR        = 25'd1 << 24;

  reg [24:0] row_d, row_q;
  reg [7:0]  opcode_q;

  always @* begin
    // Yosys would otherwise spend two block RAMs on this table.
    (* rom_style = "logic" *)
    case (opcode_i)
      8'h00:   row_d = BARE    | HALTS;                    // HALT
      8'h10:   row_d = REG_IMM | WRITES;                   // MOV
      8'h11:   row_d = REG_REG | WRITES;
      8'h12:   row_d = BARE    | LOADS | STORES;           // MOVSD
      8'h13:   row_d = REG_IMM | LOADS | WRITES;           // LOAD
      8'h14:   row_d = REG_REG | LOADS | WRITES;
      8'h15:   row_d = REG_IMM | STORES;                   // STOR
      8'h16:   row_d = REG_REG | STORES;
      8'h20:   row_d = REG     | PUSHES | STORES;          // PUSH
      8'h21:   row_d = REG     | POPS | LOADS | WRITES;    // POP
      8'h30:   row_d = REG_IMM | WRITES;                   // ADD
      8'h31:   row_d = REG_REG | WRITES;
      8'h32:   row_d = REG_IMM | WRITES;                   // SUB
      8'h33:   row_d = REG_REG | WRITES;
      8'h34:   row_d = REG_IMM | WRITES | MULTIPLIES;      // MUL
      8'h35:   row_d = REG_REG | WRITES | MULTIPLIES;
      8'h36:   row_d = REG_IMM | WRITES | DIVIDES;         // DIV
      8'h37:   row_d = REG_REG | WRITES | DIVIDES;
      8'h38:   row_d = REG     | WRITES | BY_ONE;          // INC
      8'h39:   row_d = REG     | WRITES | BY_ONE;          // DEC
      8'h40:   row_d = REG_IMM | WRITES;                   // AND
      8'h41:   row_d = REG_REG | WRITES;
      8'h42:   row_d = REG_IMM | WRITES;                   // OR
      8'h43:   row_d = REG_REG | WRITES;
      8'h44:   row_d = REG_IMM | WRITES;                   // XOR
      8'h45:   row_d = REG_REG | WRITES;
      8'h46:   row_d = REG     | WRITES;                   // NOT
      8'h50:   row_d = REG_IMM | WRITES | SHL;
      8'h51:   row_d = REG_REG | WRITES | SHL;
      8'h52:   row_d = REG_IMM | WRITES | SHR;
      8'h53:   row_d = REG_REG | WRITES | SHR;
      8'h60:   row_d = REG_IMM | COMPARES;                 // CMP
      8'h61:   row_d = REG_REG | COMPARES;
      8'h70:   row_d = IMM;                                // JMP
      8'h71:   row_d = REG;
      8'h72:   row_d = IMM;                                // JE
      8'h73:   row_d = IMM;                                // JNE
      8'h74:   row_d = IMM;                                // JG
      8'h75:   row_d = IMM;                                // JGE
      8'h76:   row_d = IMM;                                // JNG
      8'h77:   row_d = IMM;                                // JL
      8'h78:   row_d = IMM;                                // JLE
      8'h79:   row_d = IMM;                                // JNL
      8'h80:   row_d = IMM     | PUSHES | STORES | CALLS;  // CALL
      8'h81:   row_d = REG     | PUSHES | STORES | CALLS;
      8'h82:   row_d = BARE    | POPS | LOADS;             // RET
      8'h90:   row_d = BARE;                               // NOP
      8'hF0:   row_d = REG     | OUTD;
      8'hF1:   row_d = REG     | OUTC;
      8'hF2:   row_d = REG     | OUTS;
      8'hF3:   row_d = REG     | INPD | WRITES;
      8'hF4:   row_d = REG     | INPC | WRITES;
      8'hF5:   row_d = REG     | INPS;
      default: row_d = BARE    | UNKNOWN;
    endcase
  end

  always @(posedge clk_i) begin
    if (rst_i) begin
      row_q    <= 25'd0;
      opcode_q <= 8'd0;
    end else if (opcode_valid_i) begin
      row_q    <= row_d;
      opcode_q <= opcode_i;
    end
  end

  assign opcode_o         = opcode_q;
  assign length_o         = row_q[4:2];
  assign register_count_o = row_q[1:0];
  assign unknown_o        = |(row_q & UNKNOWN);
  assign writes_o         = |(row_q & WRITES);
  assign compares_o       = |(row_q & COMPARES);
  assign by_one_o         = |(row_q & BY_ONE);
  assign multiplies_o     = |(row_q & MULTIPLIES);
  assign divides_o        = |(row_q & DIVIDES);
  assign shl_o            = |(row_q & SHL);
  assign shr_o            = |(row_q & SHR);
  assign loads_o          = |(row_q & LOADS);
  assign stores_o         = |(row_q & STORES);
  assign pushes_o         = |(row_q & PUSHES);
  assign pops_o           = |(row_q & POPS);
  assign calls_o          = |(row_q & CALLS);
  assign halts_o          = |(row_q & HALTS);
  assign outd_o           = |(row_q & OUTD);
  assign outc_o           = |(row_q & OUTC);
  assign outs_o           = |(row_q & OUTS);
  assign inpd_o           = |(row_q & INPD);
  assign inpc_o           = |(row_q & INPC);
  assign inps_o           = |(row_q & INPS);

endmodule

`default_nettype wire
