# One .deb holds everything. The command needs a C++ compiler anyway, so the libraries add little.

set(to_compile_rtl verilator g++ make zlib1g-dev liblz4-dev)
set(to_use_libraries pkg-config libcli11-dev libedit-dev libfmt-dev libgmp-dev libpugixml-dev libstb-dev
                     libsystemc-dev libyaml-cpp-dev nlohmann-json3-dev robin-map-dev)
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS ${to_compile_rtl} ${to_use_libraries})
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "yosys, nextpnr-ice40, fpga-icestorm, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openfpgaloader, gtkwave, cmake, bash-completion")

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_PACKAGE_CONTACT "The oddcore developers <oddcore@example.invalid>")
set(CPACK_PACKAGE_DESCRIPTION "\
oddcore assembles programs for a few unusual processors, runs them on a SystemC
model and on Verilog in lockstep, and names the first step where they differ.

This package has the commands oddcore and kmas, the Verilog, sample programs,
and the C++ libraries with their headers and CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/DebianPolicy.cmake")
include(CPack)
