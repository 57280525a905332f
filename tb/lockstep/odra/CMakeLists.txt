target_sources(oddcore_tb PRIVATE description.cpp harness.cpp tapes.cpp)

# oddcore_odra_core(<target> <verilog file>...) builds a library that defines odra::make_core().
function(oddcore_odra_core target)
    oddcore_rtl_library(${target} TOP odra_core
                        ADAPTER "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/verilated.cpp" SOURCES ${ARGN})
endfunction()

file(GLOB verilog CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/odra/*.v")
oddcore_odra_core(oddcore_rtl_odra ${verilog})
target_link_libraries(oddcore_rtl INTERFACE oddcore_rtl_odra)
