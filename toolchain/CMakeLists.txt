oddcore_layer(toolchain LINKS support UNITS project)
target_link_libraries(oddcore_toolchain PRIVATE
    nlohmann_json::nlohmann_json pugixml::pugixml yaml-cpp ${CMAKE_DL_LIBS})

# Verilog that is compiled while the command runs must meet the very interface that it was built with.
oddcore_embed(oddcore_toolchain plugin_headers.inc
    circuit.hpp circuit_context.hpp plugin_files.hpp plugin_runtime.hpp verilated_circuit.hpp
    verilated_state.hpp)
