// Kestrel: a four-stage pipelined core for K's Machine. README.md describes the ports.
module kestrel_core
  import kestrel_pkg::*;
#(
  parameter int unsigned CODE_BYTES  = 262144,
  parameter int unsigned DATA_BYTES  = 262144,
  parameter int unsigned STACK_BYTES = 16384
) (
  input  logic        clk,
  input  logic        rst_n,

  // Code: request and ready. The six bytes from code_addr on come in the next clock.
  output logic        code_req,
  output logic [31:0] code_addr,
  input  logic        code_ready,
  input  logic [47:0] code_rdata,

  // Data: Wishbone classic
  output logic        data_cyc,
  output logic        data_stb,
  output logic        data_we,
  output logic [31:0] data_adr,
  output logic [3:0]  data_sel,
  output logic [31:0] data_wdata,
  input  logic [31:0] data_rdata,
  input  logic        data_ack,

  // Stack: Wishbone classic
  output logic        stack_cyc,
  output logic        stack_stb,
  output logic        stack_we,
  output logic [31:0] stack_adr,
  output logic [3:0]  stack_sel,
  output logic [31:0] stack_wdata,
  input  logic [31:0] stack_rdata,
  input  logic        stack_ack,

  // Console
  output logic        tx_valid,
  output logic [7:0]  tx_data,
  input  logic        tx_ready,
  input  logic        rx_valid,
  input  logic [7:0]  rx_data,
  input  logic        rx_end,
  output logic        rx_ready,

  // Status
  output logic        halted,
  output logic        faulted,
  output cause_e      cause,
  output logic [31:0] stop_pc   // meaningful once halted or faulted
);

  logic        fetched, take, redirect, stopped, finish;
  logic [47:0] bytes;
  word_t       pc, target;
  decoded_t    decoded;
  outcome_t    outcome;

  reg_e        ra, rb, rd;
  word_t       ra_value, rb_value, sp_value, rd_new, sp_new;
  flags_t      flags_value, flags_new;
  logic        rd_write, sp_write, flags_write;

  access_t     access;
  logic        access_done, access_outside, bus_stb, bus_we;
  logic [3:0]  bus_sel;
  word_t       rdata, bus_adr, bus_wdata;

  kestrel_fetch fetch (
    .clk, .rst_n, .code_req, .code_addr, .code_ready, .code_rdata,
    .valid(fetched), .pc, .bytes, .next_pc(decoded.next_pc), .take, .redirect, .target, .stopped
  );

  kestrel_decode #(.CODE_BYTES(CODE_BYTES)) decode (.pc, .bytes, .decoded);

  kestrel_execute execute (
    .clk, .rst_n, .offered(fetched), .decoded, .take, .redirect, .target, .stopped,
    .ra, .rb, .ra_value, .rb_value, .sp(sp_value), .flags(flags_value),
    .access, .access_done, .access_outside, .rdata,
    .out_valid(tx_valid), .out_data(tx_data), .out_ready(tx_ready),
    .in_valid(rx_valid), .in_data(rx_data), .in_end(rx_end), .in_ready(rx_ready),
    .finish, .outcome
  );

  kestrel_writeback writeback (
    .clk, .rst_n, .finish, .outcome,
    .rd_write, .rd, .value(rd_new), .sp_write, .sp(sp_new), .flags_write, .flags(flags_new),
    .halted, .faulted, .cause, .pc(stop_pc)
  );

  kestrel_regfile regfile (
    .clk, .rst_n, .ra, .rb, .ra_value, .rb_value, .sp_value, .flags_value,
    .rd_write, .rd, .rd_new, .sp_write, .sp_new, .flags_write, .flags_new
  );

  kestrel_lsu #(.DATA_BYTES(DATA_BYTES), .STACK_BYTES(STACK_BYTES)) lsu (
    .clk, .rst_n, .access, .done(access_done), .outside(access_outside), .rdata,
    .bus_stb, .bus_we, .bus_adr, .bus_sel, .bus_wdata,
    .bus_ack(access.on_stack ? stack_ack : data_ack),
    .bus_rdata(access.on_stack ? stack_rdata : data_rdata)
  );

  // No instruction uses both memories, so the two ports differ only in their strobes.
  assign data_stb   = bus_stb && !access.on_stack;
  assign data_cyc   = data_stb;
  assign data_we    = bus_we;
  assign data_adr   = bus_adr;
  assign data_sel   = bus_sel;
  assign data_wdata = bus_wdata;

  assign stack_stb   = bus_stb && access.on_stack;
  assign stack_cyc   = stack_stb;
  assign stack_we    = bus_we;
  assign stack_adr   = bus_adr;
  assign stack_sel   = bus_sel;
  assign stack_wdata = bus_wdata;

endmodule
