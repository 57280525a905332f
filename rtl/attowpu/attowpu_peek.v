// Picks the memory that the peek port shows. A cell that does not exist is 0.
`default_nettype none

module attowpu_peek (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [2:0]  present_i,  // by memory number

    input  wire [1:0]  memory_i,
    input  wire [7:0]  addr_i,
    output wire [31:0] data_o,

    input  wire [31:0] register_i,
    input  wire [31:0] queue_i,
    input  wire [7:0]  text_i
);

  localparam REGISTERS = 0, QUEUE = 1, TEXT = 2;

  reg [2:0] shown_q;

  wire [2:0] in_range = {addr_i < 8'd160, addr_i < 8'd32, 1'b1};

  always @(posedge clk_i) shown_q <= rst_i ? 3'd0 : present_i & in_range & (3'd1 << memory_i);

  assign data_o = {32{shown_q[REGISTERS]}} & register_i |
                  {32{shown_q[QUEUE]}} & queue_i |
                  {32{shown_q[TEXT]}} & {24'd0, text_i};

endmodule

`default_nettype wire
