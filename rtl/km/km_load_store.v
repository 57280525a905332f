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
    input  wire        stack_i,       // implies word_i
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
  reg        allowed_q;
  reg        refused_q;
  reg        arriving_q;

  // A word is checked whole, before its first byte, so none is half written.
  // The check has a clock to itself: with the request it would miss 24 MHz.
  wire [18:0] limit = stack_i ? stack_size_i - 19'd3 :
                      word_i  ? data_size_i - 19'd3 : data_size_i;
  wire        fits  = pointer_q[31:19] == 13'd0 && pointer_q[18:0] < limit;

  wire accepted      = allowed_q && mem_ready_i;
  wire last_accepted = accepted && (!word_i || index_q == 2'd3);
  wire read_done     = arriving_q && !allowed_q;
  wire checking      = (read_i || write_i) && !allowed_q && !read_done;

  always @(posedge clk_i) begin
    if (rst_i) begin
      pointer_q  <= 32'd0;
      index_q    <= 2'd0;
      allowed_q  <= 1'b0;
      refused_q  <= 1'b0;
      arriving_q <= 1'b0;
    end else begin
      allowed_q  <= checking ? fits : allowed_q && !last_accepted;
      refused_q  <= checking && !fits;
      arriving_q <= accepted && read_i;

      if (aim_i)         pointer_q       <= address_i;
      else if (accepted) pointer_q[18:0] <= pointer_q[18:0] + 19'd1;

      if (accepted && word_i) index_q <= index_q + 2'd1;
    end
  end

  assign pointer_o    = pointer_q;
  assign byte_valid_o = arriving_q;
  assign done_o       = read_done || (write_i && last_accepted);
  assign outside_o    = refused_q;
  assign mem_req_o    = allowed_q;
  assign mem_we_o     = write_i;
  assign mem_wdata_o  = write_i ? write_value_i[8*index_q+:8] : 8'd0;

endmodule

`default_nettype wire
