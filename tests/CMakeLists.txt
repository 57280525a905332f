find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(mpfr REQUIRED IMPORTED_TARGET mpfr)
include(Catch)

file(GLOB fpu_verilog CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/attowpu/attowpu_fpu*.v")
oddcore_verilate(attowpu_fpu_verilated TOP attowpu_fpu SOURCES ${fpu_verilog})

add_executable(oddcore_tests)
if(build_panel)
    oddcore_sources(oddcore_tests EXCEPT package)
else()
    oddcore_sources(oddcore_tests EXCEPT package panel)
endif()
target_link_libraries(oddcore_tests PRIVATE
    oddcore::tb attowpu_fpu_verilated Catch2::Catch2 rapidcheck yaml-cpp
    PkgConfig::gmpxx PkgConfig::mpfr PkgConfig::stb ZLIB::ZLIB)
set_source_files_properties(helpers/sandbox.cpp PROPERTIES COMPILE_DEFINITIONS
    "ODDCORE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";ODDCORE_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
# Optimizing Catch2's macros takes far longer than running them unoptimized.
target_compile_options(oddcore_tests PRIVATE -O0)
add_dependencies(oddcore_tests oddcore_commands)

# Each case runs in a process of its own, since a SystemC kernel elaborates only once.
catch_discover_tests(oddcore_tests)

add_subdirectory(docs)
add_subdirectory(formal)
add_subdirectory(icarus)
add_subdirectory(package)
