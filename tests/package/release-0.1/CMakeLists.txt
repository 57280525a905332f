# Programs written against release 0.1. They stay as they are, whatever changes in oddcore.
cmake_minimum_required(VERSION 3.25)
project(released LANGUAGES CXX)

find_package(oddcore 0.1 REQUIRED COMPONENTS support isa assemblers systemc tb tools)
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})

add_library(every_header OBJECT every_header.cpp)
target_link_libraries(every_header PRIVATE oddcore::tools)
target_include_directories(every_header SYSTEM PRIVATE
    "${VERILATOR_ROOT}/include" "${VERILATOR_ROOT}/include/vltstd")

add_executable(uses_tb uses_tb.cpp)
target_link_libraries(uses_tb PRIVATE oddcore::tb)

add_executable(uses_tools uses_tools.cpp)
target_link_libraries(uses_tools PRIVATE oddcore::tools)
