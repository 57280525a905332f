# It links the very libraries that the command's cores come from.
add_executable(oddcore_bare)
oddcore_sources(oddcore_bare)
target_link_libraries(oddcore_bare PRIVATE oddcore::machines
    oddcore_km_core oddcore_attowpu_core oddcore_odra_core oddcore_letters_core)
set_target_properties(oddcore_bare PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
