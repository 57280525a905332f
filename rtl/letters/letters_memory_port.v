// The memory handshake. Its user holds read_i or write_i until done_o.
`default_nettype none

module letters_memory_port (
    input  wire clk_i,
    input  wire rst_i,

    input  wire read_i,
    input  wire write_i,
    output wire done_o,  // A read's letter is on the pins, or a write is being accepted.

    output wire mem_req_o,
    output wire mem_we_o,
    input  wire mem_ready_i
);

  // High in the clock after a read is accepted, which is when memory answers
  reg answer_q;

  wire accepted = mem_req_o && mem_ready_i;

  always @(posedge clk_i) begin
    if (rst_i) answer_q <= 1'b0;
    else       answer_q <= accepted && read_i;
  end

  assign mem_req_o = write_i || (read_i && !answer_q);
  assign mem_we_o  = write_i;
  assign done_o    = write_i ? accepted : answer_q;

endmodule

`default_nettype wire
