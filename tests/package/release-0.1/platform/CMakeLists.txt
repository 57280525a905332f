cmake_minimum_required(VERSION 3.25)
project(platform LANGUAGES CXX)

find_package(oddcore 0.1 REQUIRED)
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})

add_executable(platform main.cpp)
target_link_libraries(platform PRIVATE oddcore::assemblers oddcore::systemc)
target_compile_definitions(platform PRIVATE FIRMWARE_DIR="${oddcore_DATA_DIR}/firmware")

# oddcore's Verilog for the letter CPU becomes the sc_module Vletters_core.
file(GLOB verilog "${oddcore_DATA_DIR}/rtl/letters/*.v")
verilate(platform SYSTEMC TOP_MODULE letters_core PREFIX Vletters_core SOURCES ${verilog})
