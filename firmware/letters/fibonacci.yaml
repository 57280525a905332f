# F(1) to F(40) modulo 26. F(42) is the first at an even place that 26 divides.
runs:
  - name: forty numbers
    output: "AABCEHMUHCKNYMLYKJUEZEEJOYNMANOCRUMHUCXA\n"
