// A letter CPU built otherwise than ours: it always reads three cells, rests for a varying time,
// and reports a step some clocks after its effects. It has a package, an include and a ROM file.
`include "alphabet.svh"

module letters_core
  import stages_pkg::*;
(
    input  logic       clk_i, rst_i, mem_ready_i, tx_ready_i, scan_enable_i,
    input  logic [4:0] start_i, mem_rdata_i,
    input  logic [2:0] peek_sel_i,
    output logic       mem_req_o, mem_we_o, tx_valid_o, stopped_o, busy_o,
    output logic [4:0] mem_addr_o, mem_wdata_o, tx_data_o, peek_data_o,
    output logic [1:0] fault_o, retire_comparison_o, retire_fault_o,
    output logic       retire_valid_o, retire_write_o, retire_out_o, retire_halt_o,
    output logic [4:0] retire_ip_o, retire_opcode_o, retire_first_o, retire_second_o,
    output logic [4:0] retire_next_ip_o, retire_rd_value_o,
    output logic [4:0] retire_write_addr_o, retire_write_value_o, retire_out_value_o,
    output logic [2:0] retire_rd_o
);
  // By opcode: whether the second and the first parameter are registers, and the size.
  logic [3:0] forms[26];
  initial $readmemh("parts/forms.hex", forms);

  stage_t stage;
  logic [4:0] ip, loaded, word[4], registers[8];
  logic [1:0] comparison, count, rest;

  wire [7:0] name = word[0] == 0 ? "Z" : 8'd64 + 8'(word[0]);
  wire [3:0] form = forms[word[0]];
  wire [4:0] first = form[1:0] > 1 ? word[1] : 0;
  wire [4:0] second = form[1:0] > 2 ? word[2] : 0;
  wire [4:0] left = form[2] ? registers[first[2:0]] : first;
  wire [4:0] right = form[3] ? registers[second[2:0]] : second;
  wire bad_register = form[2] && !(first inside {[1:4]}) || form[3] && !(second inside {[1:4]});
  wire [7:0] action = retire_fault_o == 0 ? name : "F";
  wire loads = action inside {"O", "P"};
  wire jumps = action == "B" || action == "M" && comparison == 1 || action == "T" && comparison == 0;
  wire sets = loads || action inside {"A", "J", "K"};

  assign retire_valid_o = stage == REPORT;
  assign retire_fault_o = form == 0 ? 1 : bad_register ? 2 : 0;
  assign {retire_ip_o, retire_opcode_o, retire_first_o, retire_second_o} = {ip, word[0], first, second};
  assign retire_next_ip_o = jumps ? left : `PLUS(ip, form[1:0]);
  assign retire_rd_o = sets ? first[2:0] : 0;
  assign retire_rd_value_o = !sets ? 0 : loads ? loaded : action == "K" ? right :
                             `PLUS(left, action == "J" ? 5'd1 : right);
  assign retire_comparison_o = !(action inside {"H", "S"}) ? comparison : left == right ? 0 :
                               5'(left - 1'b1) < 5'(right - 1'b1) ? 1 : 2;
  assign retire_write_o = action inside {"N", "R"};
  assign {retire_write_addr_o, retire_write_value_o} = retire_write_o ? {left, right} : 0;
  assign retire_out_o = action == "V";
  assign retire_out_value_o = retire_out_o ? left : 0;
  assign retire_halt_o = action == "Z";

  assign mem_req_o = stage == ASK || stage == ACT && (loads || retire_write_o);
  assign mem_we_o = stage == ACT && retire_write_o;
  assign mem_addr_o = stage == ASK ? `PLUS(ip, count) : loads ? right : left;
  assign mem_wdata_o = right;
  assign tx_valid_o = stage == ACT && retire_out_o;
  assign tx_data_o = left;
  assign stopped_o = stage == STOPPED;
  assign busy_o = !stopped_o;
  assign fault_o = stopped_o ? retire_fault_o : 0;
  assign peek_data_o = peek_sel_i == 0 ? ip : peek_sel_i == 5 ? 5'(comparison) : registers[peek_sel_i];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {stage, ip, comparison, count, rest} <= {ASK, start_i, 6'd0};
      registers <= '{default: 0};
    end else if (!scan_enable_i) begin
      case (stage)
        ASK: if (mem_ready_i) stage <= HEAR;
        HEAR: {stage, word[count], count} <= {count == 2 ? ACT : ASK, mem_rdata_i, count + 2'd1};
        ACT: if (mem_req_o ? mem_ready_i : !tx_valid_o || tx_ready_i) stage <= LOAD;
        LOAD: {stage, loaded, rest} <= {REST, mem_rdata_i, ip[1:0]};
        REST: {stage, rest} <= {rest == 0 ? REPORT : REST, rest - 2'd1};
        REPORT: begin
          stage <= retire_halt_o || retire_fault_o != 0 ? STOPPED : ASK;
          {ip, comparison, count} <= {retire_next_ip_o, retire_comparison_o, 2'd0};
          registers[retire_rd_o] <= retire_rd_value_o;
        end
        default: ;
      endcase
    end
  end
endmodule
