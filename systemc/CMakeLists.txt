oddcore_layer(systemc)
target_link_libraries(oddcore_systemc PUBLIC
    oddcore::isa PkgConfig::SystemC nlohmann_json::nlohmann_json)
