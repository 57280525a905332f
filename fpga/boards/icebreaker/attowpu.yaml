# The attoWPU on the iCEBreaker. Attocode and LCD take two SPRAMs each, and
# memories A and B the block RAMs that are left.
machine: attowpu
clock_hz: 8000000

memory:
  attocode: 65536
  a: 8192
  b: 4096

# There are no logic cells for these two.
units:
  fpu: false
  timers: false

board:
  pins: pins.pcf
  device: up5k
  package: sg48
  clock_hz: 12000000
  baud: 1000000
  block_rams: 30
  sprams: 4
  dsps: 0
