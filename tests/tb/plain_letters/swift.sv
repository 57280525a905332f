// A letter CPU that takes one clock for each instruction, with no retire port and with buses of its
// own. The plusarg +bug=NAME plants a bug, so that one build serves many tests.
module swift (
    input  logic        clk,
    input  logic        rst_n,
    output logic [4:0]  fetch_address,
    input  logic [14:0] fetch_letters,  // the opcode is in the highest bits
    output logic [4:0]  ram_address,
    output logic        ram_write_n,
    output logic [4:0]  ram_d,
    input  logic [4:0]  ram_q,
    output logic        print,
    output logic [4:0]  letter,
    output logic        halted,
    output logic        trapped
);
  string bug = "";
  initial void'($value$plusargs("bug=%s", bug));

  logic [4:0] r[1:4];
  logic [4:0] ip, opcode, first, second, left, right, finished_ip;
  logic [1:0] comparison, length;
  logic [7:0] name;
  logic       is_bad, babbles, runs, done, has_finished;

  function automatic logic [4:0] plus(logic [4:0] a, logic [4:0] b);
    return 5'((6'(a) + 6'(b)) % 26);
  endfunction

  function automatic logic is_register(logic [4:0] code);
    return code inside {[1 : 4]};
  endfunction

  assign {opcode, first, second} = fetch_letters;
  assign name = opcode == 0 ? "Z" : "@" + 8'(opcode);
  assign length = name inside {"F", "Z"} ? 1 : name inside {"J", "V", "B", "M", "T"} ? 2 : 3;

  always_comb begin
    left  = first;
    right = second;
    case (name)
      "K", "P", "H", "J", "V": {left, is_bad} = {r[first[2:0]], !is_register(first)};
      "R": {right, is_bad} = {r[second[2:0]], !is_register(second)};
      "O", "N", "A", "S": begin
        {left, right} = {r[first[2:0]], r[second[2:0]]};
        is_bad = !is_register(first) || !is_register(second);
      end
      "B", "M", "T", "F", "Z": is_bad = 0;
      default: is_bad = 1;
    endcase
  end

  assign babbles = bug == "babble" && name == "V";
  assign runs = !done && !trapped && !is_bad && bug != "frozen" && !babbles;
  assign fetch_address = ip;
  assign ram_address = name inside {"P", "O"} ? right : left;
  assign ram_d = bug == "write" ? plus(right, 1) : right;
  assign ram_write_n = !(runs && (name inside {"R", "N"} && bug != "no-write" ||
                                  name == "F" && bug == "extra-write"));
  assign halted = done || bug == "early-halt";
  assign print = (runs || babbles) && name == "V";
  assign letter = bug == "output" ? 1 : left;

  always_ff @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      ip <= 1;
      {r[1], r[2], r[3], comparison, done, trapped, has_finished} <= '0;
      if (bug != "reset") r[4] <= 0;
    end else begin
      has_finished <= runs && bug != "mute";
      finished_ip <= ip;
      if (!done && is_bad) {trapped, done} <= bug == "fault" ? 2'b01 : 2'b10;
      if (runs) begin
        ip <= plus(ip, 5'(length));
        case (name)
          "K": r[first[2:0]] <= right;
          "P", "O": r[first[2:0]] <= ram_q;
          "J": r[first[2:0]] <= plus(left, bug == "register" ? 2 : 1);
          "A": r[first[2:0]] <= plus(left, right);
          "S", "H": comparison <= left == right ? 0 : plus(left, 25) < plus(right, 25) ? 1 : 2;
          "B": ip <= first;
          "M": if (comparison == 1) ip <= first;
          "T": if (comparison == 0) ip <= first;
          "Z": done <= bug != "no-halt";
          default: ;
        endcase
      end
    end
endmodule
