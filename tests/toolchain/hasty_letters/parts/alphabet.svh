`define PLUS(a, b) 5'((6'(a) + 6'(b)) % 6'd26)
