// The one adder that all arithmetic shares. Its result has a second sign bit,
// and so is exact.
`default_nettype none

module odra_adder (
    input  wire [38:0] a_i,
    input  wire [38:0] m_i,
    input  wire [39:0] x_i,
    input  wire        omega_i,

    input  wire [2:0]  sum_kind_i,
    input  wire        rounds_i,
    input  wire        multiply_i,
    input  wire        multiply_begin_i,
    input  wire        multiply_end_i,
    input  wire        divide_begin_i,
    input  wire        divide_i,

    output wire [39:0] result_o
);

  // A bit for each term
  localparam [4:0] NONE = 5'b00000, A = 5'b00001, M = 5'b00010, X = 5'b00100,
                   MINUS_A = 5'b01001, MINUS_M = 5'b01010, MINUS_X = 5'b10100;

  reg [4:0] terms;
  reg       logical;

  always @* begin
    logical = 1'b0;
    if (multiply_begin_i || rounds_i) terms = A;
    else if (multiply_i)              terms = A | (m_i[0] ? X : NONE);
    else if (multiply_end_i)          terms = A | (m_i[38] ? MINUS_X : NONE);  // A sign weighs -1
    else if (divide_begin_i)          terms = m_i[38] ? MINUS_A : A;  // As if M were positive
    else if (divide_i)                terms = X | (x_i[39] == m_i[38] ? MINUS_M : M);
    else begin
      logical = sum_kind_i[2:1] == 2'b11;
      case (sum_kind_i)
        3'd0:    terms = X;
        3'd1:    terms = MINUS_X;
        3'd2:    terms = x_i[39] ? MINUS_X : X;
        3'd3:    terms = A | MINUS_X;
        3'd5:    terms = X | MINUS_A;
        default: terms = A | X;
      endcase
    end
  end

  wire [38:0] chosen = {39{terms[0]}} & a_i | {39{terms[1]}} & m_i;
  wire [39:0] left   = {chosen[38], chosen} ^ {40{terms[3]}};
  wire [39:0] right  = {40{terms[2]}} & x_i ^ {40{terms[4]}};
  wire        carry  = terms[3] || terms[4] || (rounds_i && omega_i);

  assign result_o = !logical      ? left + right + {39'd0, carry} :
                    sum_kind_i[0] ? left ^ right : left & right;

endmodule

`default_nettype wire
