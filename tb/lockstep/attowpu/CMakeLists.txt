target_sources(oddcore_tb PRIVATE description.cpp harness.cpp host_files.cpp outputs.cpp)
target_link_libraries(oddcore_tb PRIVATE PkgConfig::stb)

# oddcore_attowpu_core(<target> <verilog file>...) builds a library that defines attowpu::make_core().
function(oddcore_attowpu_core target)
    oddcore_rtl_library(${target} TOP attowpu_core
                        ADAPTER "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/verilated.cpp"
                        SOURCES ${ARGN} "${PROJECT_SOURCE_DIR}/rtl/common/sync_ram.v")
endfunction()

file(GLOB verilog CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/attowpu/*.v")
oddcore_attowpu_core(oddcore_rtl_attowpu ${verilog})
target_link_libraries(oddcore_rtl INTERFACE oddcore_rtl_attowpu)
