target_sources(oddcore_tests PRIVATE
    alu_test.cpp assembler_test.cpp command_test.cpp core_test.cpp disassembler_test.cpp execute.cpp
    firmware_test.cpp fpu_oracle.cpp fpu_rtl_test.cpp fpu_test.cpp media.cpp own_unit_test.cpp
    random_test.cpp timing_test.cpp unit_test.cpp)

pkg_check_modules(mpfr REQUIRED IMPORTED_TARGET GLOBAL mpfr)
file(GLOB fpu_verilog CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/attowpu/attowpu_fpu*.v")
oddcore_verilate(attowpu_fpu_verilated TOP attowpu_fpu SOURCES ${fpu_verilog})
target_link_libraries(oddcore_tests PRIVATE attowpu_fpu_verilated PkgConfig::mpfr PkgConfig::stb)

oddcore_plant_bug(attowpu xor-is-or attowpu_alu.v "DATA ^ TEMP" "DATA | TEMP")
