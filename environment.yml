# The newest tools and libraries that oddcore is known to work with, for `scripts/test latest`.
# conda-forge lacks SystemC, stb, nextpnr and IceStorm, so those are the system's.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx=16
  - cmake=4.4
  - ninja
  - make
  - pkg-config
  - verilator=5.052
  - yosys=0.69
  - iverilog=13
  - cli11=2.7
  - fmt=12.2
  - nlohmann_json=3.12
  - pugixml=1.15
  - tsl_robin_map=1.4
  - utfcpp=4
  - yaml-cpp=0.8
  - gmp
  - libedit
  - lz4-c
  - zlib
  - imgui=1.92
  - sdl2=2.32
  - libgl-devel
  - catch2=3.16
  - mpfr
  - rapidcheck
