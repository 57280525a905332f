file(GLOB fpu_verilog CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/attowpu/attowpu_fpu*.v")
oddcore_verilate(attowpu_fpu_verilated TOP attowpu_fpu SOURCES ${fpu_verilog})

oddcore_tests(COMMANDS LINKS oddcore_test_engines attowpu_fpu_verilated)
add_subdirectory(icarus)
