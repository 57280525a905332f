oddcore_layer(tb
    lockstep/checker.cpp lockstep/comparison.cpp lockstep/pin_memories.cpp lockstep/rtl_engine.cpp
    machine.cpp program.cpp run.cpp)
target_link_libraries(oddcore_tb PUBLIC oddcore::assemblers oddcore::systemc)

# The registry of machines, and the RTL that goes with each. The cores stay out of oddcore::tb
# so that a program can link other RTL in their place.
list(TRANSFORM ODDCORE_MACHINES REPLACE ".+" "ODDCORE_MACHINE(\\0)" OUTPUT_VARIABLE entries)
list(JOIN entries "\n" entries)
file(CONFIGURE OUTPUT generated/machine_list.inc CONTENT "${entries}\n")
target_include_directories(oddcore_tb PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

add_library(oddcore_rtl INTERFACE)
add_library(oddcore::rtl ALIAS oddcore_rtl)
oddcore_add_machine_folders(lockstep/)
