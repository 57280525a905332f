// Stage 4: what each instruction does.
//
// left and right are the values of the two parameters: the register's content
// where the parameter is a register, and otherwise the letter itself. So S and
// H are the same here, and so are P and O, and R and N.
`default_nettype none

module letters_execute (
    input  wire       enable_i,  // Stage 4, and no fault

    input  wire [7:0] name_i,
    input  wire [4:0] left_i,
    input  wire [4:0] right_i,
    input  wire       less_i,
    input  wire       equal_i,
    input  wire [4:0] loaded_i,

    // Each action is held until the stage ends.
    output reg        send_o,     // Send left to the console
    output reg        halt_o,
    output reg        jump_o,     // Set IP to left
    output reg        compare_o,  // Compare left with right
    output reg        load_o,     // Read the cell at right
    output reg        store_o,    // Write right to the cell at left
    output reg        set_o,      // Put the result in the first parameter's register
    output reg  [4:0] result_o
);

  wire [4:0] sum, successor;

  letters_adder sum_adder (.left_i(left_i), .right_i(right_i), .sum_o(sum));
  letters_adder successor_adder (.left_i(left_i), .right_i(5'd1), .sum_o(successor));

  always @* begin
    send_o    = 1'b0;
    halt_o    = 1'b0;
    jump_o    = 1'b0;
    compare_o = 1'b0;
    load_o    = 1'b0;
    store_o   = 1'b0;
    set_o     = 1'b0;
    result_o  = 5'd0;

    if (enable_i) begin
      case (name_i)
        "V":      send_o = 1'b1;
        "Z":      halt_o = 1'b1;

        "M":      jump_o = less_i;
        "T":      jump_o = equal_i;
        "B":      jump_o = 1'b1;

        "S", "H": compare_o = 1'b1;

        "R", "N": store_o = 1'b1;
        "P", "O": begin set_o = 1'b1; result_o = loaded_i; load_o = 1'b1; end
        "K":      begin set_o = 1'b1; result_o = right_i; end

        "J":      begin set_o = 1'b1; result_o = successor; end
        "A":      begin set_o = 1'b1; result_o = sum; end

        default:  ;  // F does nothing.
      endcase
    end
  end

endmodule

`default_nettype wire
