oddcore_layer(tb EXCEPT bench fuzzers tests)
target_link_libraries(oddcore_tb
    PUBLIC oddcore::assemblers oddcore::systemc
    PRIVATE PkgConfig::stb Threads::Threads ZLIB::ZLIB ${CMAKE_DL_LIBS})
target_include_directories(oddcore_tb PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

list(TRANSFORM ODDCORE_MACHINES REPLACE ".+" "ODDCORE_MACHINE(\\0)" OUTPUT_VARIABLE entries)
list(JOIN entries "\n" entries)
file(CONFIGURE OUTPUT generated/machine_list.inc CONTENT "${entries}\n")

foreach(machine IN LISTS ODDCORE_MACHINES)
    oddcore_built_in_core(${machine})
    target_link_libraries(oddcore_tb PRIVATE oddcore_${machine}_core)
endforeach()

# Verilog that is compiled while the command runs must meet the very interface that it was built with.
oddcore_embed(generated/plugin_headers.inc
    lockstep/circuit.hpp lockstep/verilated_circuit.hpp lockstep/verilated_state.hpp
    toolchain/plugin_runtime.hpp)
