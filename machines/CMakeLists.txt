oddcore_layer(machines LINKS board debugger lockstep random)
target_link_libraries(oddcore_machines PRIVATE PkgConfig::stb)

list(TRANSFORM ODDCORE_MACHINES REPLACE ".+" "ODDCORE_MACHINE(\\0)" OUTPUT_VARIABLE entries)
list(JOIN entries "\n" entries)
file(CONFIGURE OUTPUT generated/machine_list.inc CONTENT "${entries}\n")
target_include_directories(oddcore_machines PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

foreach(machine IN LISTS ODDCORE_MACHINES)
    oddcore_built_in_core(${machine})
    target_link_libraries(oddcore_machines PRIVATE oddcore_${machine}_core)
endforeach()
