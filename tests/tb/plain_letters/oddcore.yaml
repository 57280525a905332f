clock: clk
reset: !rst_n
memories:
  - protocol: asynchronous
    address: fetch_address
    read_data: fetch_letters
    order: big
  - protocol: asynchronous
    address: ram_address
    write: ~ram_write_n
    write_data: ram_d
    read_data: ram_q
console: {tx_valid: print, tx_data: letter}
stop: {halt: halted, fault: trapped}
retire:
  valid: has_finished # a clock late
  ip: finished_ip
  lag: 1
peek:
  a: r[1]
  b: r[2]
  c: r[3]
  d: r[4]
  comparison: comparison
