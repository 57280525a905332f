# A project of its own, since it needs Clang, and neither SystemC nor Verilator.
cmake_minimum_required(VERSION 3.25)
project(oddcore_fuzzers LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(ODDCORE_UNITY ON)
cmake_path(SET repository NORMALIZE "${PROJECT_SOURCE_DIR}/../..")

find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(tsl-robin-map REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)
find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
include("${repository}/cmake/Targets.cmake")

add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=address,undefined,fuzzer)

foreach(layer support isa assemblers)
    add_subdirectory("${repository}/${layer}" ${layer})
    target_compile_options(oddcore_${layer} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

add_executable(fuzz_parser)
oddcore_sources(fuzz_parser)
target_link_libraries(fuzz_parser PRIVATE oddcore::assemblers yaml-cpp)
target_compile_definitions(fuzz_parser PRIVATE
    ODDCORE_REPOSITORY="${repository}" ODDCORE_FUZZ_FOLDER="${PROJECT_BINARY_DIR}")
