oddcore_layer(systemc console.cpp memory.cpp memory_port.cpp runner.cpp)
target_link_libraries(oddcore_systemc PUBLIC
    oddcore::isa PkgConfig::SystemC nlohmann_json::nlohmann_json)
oddcore_add_machine_folders()
