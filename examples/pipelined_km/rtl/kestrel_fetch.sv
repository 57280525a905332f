// Fetch stage. It asks for the next instruction in the clock in which the current one arrives.
module kestrel_fetch
  import kestrel_pkg::*;
(
  input  logic        clk,
  input  logic        rst_n,

  output logic        code_req,
  output word_t       code_addr,
  input  logic        code_ready,
  input  logic [47:0] code_rdata,

  output logic        valid,
  output word_t       pc,
  output logic [47:0] bytes,
  input  word_t       next_pc,   // only decode knows the instruction's length
  input  logic        take,

  input  logic        redirect,
  input  word_t       target,
  input  logic        stopped
);

  logic        awake;      // keeps the bus quiet during reset
  logic        arriving;   // code_rdata holds the instruction at pc
  logic        kept;       // it came earlier, and waits in kept_bytes
  logic [47:0] kept_bytes;
  logic        waiting;    // the last request was not accepted, so it must stay on the bus
  word_t       waiting_addr;
  logic        stale;      // a jump has made that request useless

  assign valid = arriving || kept;
  assign bytes = kept ? kept_bytes : code_rdata;

  // During a stall the next instruction is read again and again. That saves a second buffer,
  // and the request never depends on the other buses' answers.
  assign code_req  = waiting || (awake && !stopped);
  assign code_addr = waiting ? waiting_addr : valid ? next_pc : pc;

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      pc       <= '0;
      awake    <= 1'b0;
      arriving <= 1'b0;
      kept     <= 1'b0;
      waiting  <= 1'b0;
      stale    <= 1'b0;
    end else begin
      awake    <= 1'b1;
      arriving <= code_req && code_ready && !stale && !redirect && (take || !valid);
      kept     <= valid && !take && !redirect;
      waiting  <= code_req && !code_ready;
      stale    <= code_req && !code_ready && (stale || redirect);
      if (redirect) pc <= target;
      else if (valid && take) pc <= next_pc;
    end
  end

  always_ff @(posedge clk) begin
    kept_bytes   <= bytes;
    waiting_addr <= code_addr;
  end

endmodule
