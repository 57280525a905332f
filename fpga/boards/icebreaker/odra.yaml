# The ODRA on the iCEBreaker. The bitstream has the whole machine, and the host
# gives it the variant and the other settings before each run.
machine: odra
variant: 1013-umcs

board:
  pins: pins.pcf
  device: up5k
  package: sg48
  clock_hz: 12000000
  baud: 1000000
  block_rams: 9
  sprams: 3
  dsps: 0
