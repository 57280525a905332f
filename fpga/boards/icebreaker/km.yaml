# K's Machine on the iCEBreaker. The three segments take the four SPRAMs.
machine: km

memory:
  code: 32768
  data: 65536
  stack: 16384

board:
  pins: pins.pcf
  device: up5k
  package: sg48
  clock_hz: 12000000
  baud: 1000000
  block_rams: 3
  sprams: 4
  dsps: 0
