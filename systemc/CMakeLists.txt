oddcore_layer(systemc)
target_link_libraries(oddcore_systemc PUBLIC
    oddcore::isa PkgConfig::systemc nlohmann_json::nlohmann_json)
target_compile_definitions(oddcore_systemc PUBLIC SC_CPLUSPLUS=${ODDCORE_SYSTEMC_STANDARD})
