# In one unit with the attoWPU's units, its fast path can inline their commands.
oddcore_layer(systemc LINKS isa UNITS attowpu km odra)
target_link_libraries(oddcore_systemc PUBLIC PkgConfig::systemc nlohmann_json::nlohmann_json)
target_compile_definitions(oddcore_systemc PUBLIC SC_CPLUSPLUS=${ODDCORE_SYSTEMC_STANDARD})
