# The count comes from the same iteration in Python's complex numbers, at the centres of all 256
# blocks: 66 stay within 2 for 32 steps, at 64 pixels each. tests/firmware/attowpu_test.cpp
# compares the pictures.
runs:
  - name: coarse
    config: {input.switches: [1]}
    output: "Pixels in the Mandelbrot set: 4224\n"
