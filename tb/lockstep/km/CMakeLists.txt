target_sources(oddcore_tb PRIVATE description.cpp harness.cpp)

# oddcore_km_core(<target> <verilog file>...) builds a library that defines km::make_core().
function(oddcore_km_core target)
    oddcore_rtl_library(${target} TOP km_core
                        ADAPTER "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/verilated.cpp" SOURCES ${ARGN})
endfunction()

file(GLOB verilog CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/km/*.v")
oddcore_km_core(oddcore_rtl_km ${verilog})
target_link_libraries(oddcore_rtl INTERFACE oddcore_rtl_km)
