find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})

find_package(PkgConfig REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)
# The packaged library is built as C++17, and refuses to link with code that claims otherwise.
set(ODDCORE_SYSTEMC_STANDARD 201703L CACHE STRING "The C++ standard that libsystemc was built for")
target_compile_definitions(PkgConfig::SystemC INTERFACE SC_CPLUSPLUS=${ODDCORE_SYSTEMC_STANDARD})

find_program(CCACHE ccache)
if(CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()
