# The letter CPU on the iCEBreaker
machine: letters

board:
  pins: pins.pcf
  device: up5k
  package: sg48
  clock_hz: 12000000
  baud: 1000000
  block_rams: 3
  sprams: 0
  dsps: 0
