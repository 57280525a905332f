// Reads an instruction's operand: a constant, one of two saved wides, or a view of
// x, y or `whole`. It also keeps a series' place in its table.
`default_nettype none

module attowpu_fpu_operands (
    input  wire        clk_i,
    input  wire        read_i,
    input  wire        store_i,
    input  wire [5:0]  address_i,

    input  wire [31:0] x_i,
    input  wire [30:0] y_i,
    input  wire        y_larger_i,

    // From the accumulator
    input  wire [63:0] m_i,
    input  wire [9:0]  e_i,
    input  wire [9:0]  whole_i,
    input  wire        below_one_i,

    // From the clock after read_i
    output reg  [63:0] m_o,
    output reg  [9:0]  e_o,
    output wire        terms_left_o,
    output wire        pairs_left_o
);

  // Numbered and explained in attowpu_fpu_program
  localparam [5:0] TABLES_END = 6'd32, A = 6'd48, Z = 6'd49, NEXT_TERM = 6'd50,
                   NEXT_BUT_ONE = 6'd51, X = 6'd52, Y = 6'd53, LARGER = 6'd54, SMALLER = 6'd55,
                   X_SIGNIFICAND = 6'd56, X_INTEGER = 6'd57, CENTRE = 6'd58, WHOLE = 6'd59,
                   TWO_TO_WHOLE = 6'd60;

  reg [63:0] a_m_q, z_m_q;
  reg [9:0]  a_e_q, z_e_q;
  reg [4:0]  term_q;  // the table entry last read

  wire [5:0]  constant_address = address_i == NEXT_TERM    ? {1'b0, term_q - 5'd1} :
                                 address_i == NEXT_BUT_ONE ? {1'b0, term_q - 5'd2} : address_i;
  wire [63:0] constant_m;
  wire [9:0]  constant_e;

  attowpu_fpu_constants constants (
      .enable_i(read_i), .address_i(constant_address), .m_o(constant_m), .e_o(constant_e)
  );

  task read_wide(input [63:0] m, input [9:0] e);
    begin
      m_o <= m;
      e_o <= e;
    end
  endtask

  // The value of `unpack`, but one place to the right, so that sums and products have room
  task read_float(input of_y);
    reg [7:0]  field;
    reg [22:0] fraction;
    begin
      {field, fraction} = of_y ? y_i : x_i[30:0];
      if (field == 8'd0) read_wide({2'b00, fraction, 39'd0}, -10'd125);
      else               read_wide({2'b01, fraction, 39'd0}, {2'd0, field} - 10'd126);
    end
  endtask

  always @(posedge clk_i) begin
    if (read_i) begin
      case (address_i)
        X, Y, LARGER, SMALLER:
          read_float(address_i == Y || address_i == (y_larger_i ? LARGER : SMALLER));
        A:             read_wide(a_m_q, a_e_q);
        Z:             read_wide(z_m_q, z_e_q);
        X_SIGNIFICAND: read_wide({41'd1, x_i[22:0]}, 10'd0);
        X_INTEGER:     read_wide({x_i, 32'd0}, 10'd31);
        CENTRE:        read_wide({below_one_i, !below_one_i, 62'd0}, {9'd0, !below_one_i});
        WHOLE:         read_wide({whole_i[7:0], 56'd0}, 10'd7);
        TWO_TO_WHOLE:  read_wide({1'b1, 63'd0}, whole_i);
        default:       read_wide(constant_m, constant_e);
      endcase
      if (constant_address < TABLES_END) term_q <= constant_address[4:0];
    end

    if (store_i) begin
      if (address_i == A) begin
        a_m_q <= m_i;
        a_e_q <= e_i;
      end else begin
        z_m_q <= m_i;
        z_e_q <= e_i;
      end
    end
  end

  // Each table starts at a multiple of 16.
  assign terms_left_o = term_q[3:0] != 4'd0;
  assign pairs_left_o = term_q[3:1] != 3'd0;

endmodule

`default_nettype wire
