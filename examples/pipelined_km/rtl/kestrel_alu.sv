// The operations that take one clock.
module kestrel_alu
  import kestrel_pkg::*;
(
  input  alu_e   operation,
  input  word_t  a,
  input  word_t  b,
  output word_t  result,
  output flags_t order    // how a compares with b, if the operation is ALU_SUB
);

  function automatic word_t mirror(word_t value);
    word_t mirrored;
    for (int i = 0; i < 32; i++) mirrored[i] = value[31-i];
    return mirrored;
  endfunction

  logic  subtract;
  word_t sum, shifted;

  assign subtract = operation == ALU_SUB;
  assign sum      = a + (subtract ? ~b : b) + word_t'(subtract);

  // One shifter serves both ways: a left shift is a right shift seen in a mirror.
  assign shifted = (operation == ALU_SHL ? mirror(a) : a) >> b[4:0];

  always_comb begin
    unique case (operation)
      ALU_MOV:          result = b;
      ALU_ADD, ALU_SUB: result = sum;
      ALU_AND:          result = a & b;
      ALU_OR:           result = a | b;
      ALU_XOR:          result = a ^ b;
      ALU_SHL:          result = mirror(shifted);
      ALU_SHR:          result = shifted;
    endcase

    // The difference can overflow only if the signs differ, and then the signs decide.
    order.less    = a[31] != b[31] ? a[31] : sum[31];
    order.equal   = a == b;
    order.greater = !order.less && !order.equal;
  end

endmodule
