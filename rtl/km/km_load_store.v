// Moves a word or a byte to or from the data or stack segment, within bounds.
`default_nettype none

module km_load_store (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [18:0] data_size_i,
    input  wire [18:0] stack_size_i,

    // The pointer. It moves on with each byte, so a string is aimed at once.
    input  wire        aim_i,
    input  wire [31:0] address_i,
    output wire [31:0] pointer_o,

    // Access, held until done_o
    input  wire        read_i,
    input  wire        write_i,
    input  wire        stack_i,
    input  wire        word_i,
    input  wire [31:0] write_value_i,
    output wire        byte_valid_o,  // memory is delivering a byte, lowest first
    output wire        done_o,
    output wire        outside_o,     // refused; nothing was requested

    // Memory
    output wire        mem_req_o,
    output wire        mem_we_o,
    output wire [7:0]  mem_wdata_o,
    input  wire        mem_ready_i
);

  reg [31:0] pointer_q;
  reg [1:0]  index_q;     // which byte of the word is requested next
  reg        arriving_q;

  // A word is checked whole, before its first byte, so none is half written.
  wire [18:0] size  = stack_i ? stack_size_i : data_size_i;
  wire [18:0] limit = word_i ? size - 19'd3 : size;
  wire        fits  = pointer_q[31:19] == 13'd0 && pointer_q[18:0] < limit;

  wire first_byte = index_q == 2'd0;
  wire last_byte  = !word_i || index_q == 2'd3;
  wire read_done  = arriving_q && first_byte;
  wire wanted     = write_i || (read_i && !read_done);
  wire accepted   = mem_req_o && mem_ready_i;

  always @(posedge clk_i) begin
    if (rst_i) begin
      pointer_q  <= 32'd0;
      index_q    <= 2'd0;
      arriving_q <= 1'b0;
    end else begin
      arriving_q <= accepted && read_i;

      if (aim_i)         pointer_q       <= address_i;
      else if (accepted) pointer_q[18:0] <= pointer_q[18:0] + 19'd1;

      if (accepted && word_i) index_q <= index_q + 2'd1;
    end
  end

  assign pointer_o    = pointer_q;
  assign byte_valid_o = arriving_q;
  assign done_o       = read_done || (write_i && accepted && last_byte);
  assign outside_o    = wanted && first_byte && !fits;
  assign mem_req_o    = wanted && !outside_o;
  assign mem_we_o     = write_i;
  assign mem_wdata_o  = write_i ? write_value_i[8*index_q+:8] : 8'd0;

endmodule

`default_nettype wire
