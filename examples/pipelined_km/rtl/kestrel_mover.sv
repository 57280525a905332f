// Sequences the instructions that make several data accesses: MOVSD, OUTS and INPS.
module kestrel_mover
  import kestrel_pkg::*;
(
  input  logic       clk,
  input  logic       rst_n,

  input  logic       run,
  input  op_e        op,
  input  word_t      a,       // MOVSD's destination
  input  word_t      b,       // MOVSD's source, or the string's address
  output logic       done,

  output access_t    access,
  input  logic       access_done,
  input  word_t      rdata,

  output logic       out_valid,
  output logic [7:0] out_data,
  input  logic       out_ready,

  input  logic       in_valid,
  input  logic [7:0] in_data,
  input  logic       in_end,
  output logic       in_ready
);

  typedef enum logic [2:0] {
    IDLE, READ, SEND, RECEIVE, SKIP_LF, WRITE, TAKE, WRITE_LAST
  } state_e;

  state_e state, state_next;
  word_t  pointer, pointer_next;
  word_t  held, held_next;

  assign access = '{
    valid:    run && (state == READ || state == WRITE || state == WRITE_LAST),
    write:    state != READ,
    on_stack: 1'b0,
    one_byte: op != OP_MOVSD,
    addr:     pointer,
    wdata:    held
  };

  assign out_valid = state == SEND;
  assign out_data  = held[7:0];

  // A character is taken only once it is stored, so one that faults stays in the input.
  assign in_ready = state == TAKE
      || (state == RECEIVE && (in_data == CHAR_LF || in_data == CHAR_CR))
      || (state == SKIP_LF && in_data == CHAR_LF);

  always_comb begin
    state_next   = state;
    pointer_next = pointer;
    held_next    = held;
    done         = 1'b0;

    unique case (state)
      IDLE: begin
        pointer_next = b;
        if (run) state_next = op == OP_INPS ? RECEIVE : READ;
      end
      READ: if (access_done) begin
        held_next = rdata;
        if (op == OP_MOVSD) begin
          pointer_next = a;
          state_next   = WRITE_LAST;
        end else if (rdata[7:0] == '0) begin
          done = 1'b1;
        end else begin
          state_next = SEND;
        end
      end
      SEND: if (out_ready) begin
        pointer_next = pointer + 32'd1;
        state_next   = READ;
      end
      // A line ends at LF, CR, CR LF or the end of the input, and a zero is stored for it.
      RECEIVE: begin
        held_next[7:0] = '0;
        if (!in_valid) begin
          if (in_end) state_next = WRITE_LAST;
        end else if (in_data == CHAR_LF) begin
          state_next = WRITE_LAST;
        end else if (in_data == CHAR_CR) begin
          state_next = SKIP_LF;
        end else begin
          held_next[7:0] = in_data;
          state_next     = WRITE;
        end
      end
      SKIP_LF: if (in_valid || in_end) state_next = WRITE_LAST;
      WRITE: if (access_done) state_next = TAKE;
      TAKE: begin
        pointer_next = pointer + 32'd1;
        state_next   = RECEIVE;
      end
      WRITE_LAST: done = access_done;
    endcase

    if (done || !run) state_next = IDLE;
  end

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) state <= IDLE;
    else state <= state_next;
  end

  always_ff @(posedge clk) begin
    pointer <= pointer_next;
    held    <= held_next;
  end

endmodule
