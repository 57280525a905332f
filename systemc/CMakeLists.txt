# In one unit with the attoWPU's units, its fast path can inline their commands.
oddcore_layer(systemc LINKS isa UNITS attowpu km odra)
target_link_libraries(oddcore_systemc PUBLIC PkgConfig::systemc nlohmann_json::nlohmann_json)
target_compile_definitions(oddcore_systemc PUBLIC SC_CPLUSPLUS=${ODDCORE_SYSTEMC_STANDARD})

# SystemC 2 needs SC_HAS_PROCESS, of which SystemC 3 would warn.
if(systemc_VERSION VERSION_GREATER_EQUAL 3)
    target_compile_definitions(oddcore_systemc PUBLIC SC_ALLOW_DEPRECATED_IEEE_API)
endif()
