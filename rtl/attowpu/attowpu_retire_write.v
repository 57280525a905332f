// Collects a command's write for the retire record. Writes to the outside
// memories are taken from the core's pins, as they are accepted.
`default_nettype none

module attowpu_retire_write (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        record_i,
    input  wire        clear_i,

    input  wire        code_write_i,
    input  wire [23:0] code_addr_i,
    input  wire [7:0]  code_value_i,
    input  wire        mem_write_i,
    input  wire [27:0] mem_addr_i,
    input  wire [7:0]  mem_value_i,
    input  wire        lcd_write_i,
    input  wire [14:0] lcd_addr_i,
    input  wire [23:0] lcd_value_i,
    input  wire        registers_write_i,
    input  wire [7:0]  registers_addr_i,
    input  wire [31:0] registers_value_i,
    input  wire        queue_write_i,
    input  wire [4:0]  queue_addr_i,
    input  wire [31:0] queue_value_i,
    input  wire        text_write_i,
    input  wire [7:0]  text_addr_i,
    input  wire [7:0]  text_value_i,

    output reg         clear_o,
    output reg  [2:0]  size_o,
    output reg  [27:0] address_o,
    output reg  [31:0] value_o
);

  task note(input [2:0] size, input [27:0] address, input [31:0] value);
    begin
      size_o    <= size;
      address_o <= address;
      value_o   <= value;
    end
  endtask

  // The next attocycle may write an inner memory at the edge that ends a record.
  // The outside ports start a clock later, and so find the fields empty.
  always @(posedge clk_i) begin
    clear_o <= !rst_i && (clear_i || clear_o && !record_i);

    if (rst_i) note(3'd0, 28'd0, 32'd0);
    else if (registers_write_i) note(3'd4, {20'd0, registers_addr_i}, registers_value_i);
    else if (queue_write_i) note(3'd4, {23'd0, queue_addr_i}, queue_value_i);
    else if (text_write_i) note(3'd1, {20'd0, text_addr_i}, {24'd0, text_value_i});
    else if (record_i) note(3'd0, 28'd0, 32'd0);
    else if (code_write_i) note(3'd1, {4'd0, code_addr_i}, {24'd0, code_value_i});
    else if (lcd_write_i && !clear_o) note(3'd3, {13'd0, lcd_addr_i}, {8'd0, lcd_value_i});
    else if (mem_write_i)
      note(size_o + 3'd1, size_o == 3'd0 ? mem_addr_i : address_o, {value_o[23:0], mem_value_i});
  end

endmodule

`default_nettype wire
