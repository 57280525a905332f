machine: km
top: kestrel_core
files: [core.f]
clock: clk
reset: ~rst_n
settings: {memory.code: CODE_BYTES, memory.data: DATA_BYTES, memory.stack: STACK_BYTES}

memories:
  - {memory: code, request: code_req, address: code_addr, read_data: code_rdata, ready: code_ready}
  - {memory: data, request: data_cyc && data_stb, address: data_adr, acknowledge: data_ack, latency: 0,
     write: data_we, write_data: data_wdata, mask: data_sel, read_data: data_rdata}
  - {memory: stack, request: stack_cyc && stack_stb, address: stack_adr, acknowledge: stack_ack, latency: 0,
     write: stack_we, write_data: stack_wdata, mask: stack_sel, read_data: stack_rdata}

console: {tx_valid: tx_valid, tx_data: tx_data, tx_ready: tx_ready,
          rx_valid: rx_valid, rx_data: rx_data, rx_take: rx_ready, rx_end: rx_end}

stop:
  halt: halted
  fault: faulted
  code: "cause == 1 ? 4 : cause <= 4 ? cause - 1 : cause"   # the core numbers its faults otherwise

retire:
  valid: writeback.valid
  lag: 1   # an instruction has its effects while the one before it is written back
  ip: writeback.pc

peek:
  after: step
  a: regfile.regs[1]
  b: regfile.regs[2]
  c: regfile.regs[3]
  d: regfile.regs[4]
  s: regfile.regs[5]
  sp: regfile.regs[6]
  flags: regfile.flags
