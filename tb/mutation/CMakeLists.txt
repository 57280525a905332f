oddcore_layer(mutation LINKS toolchain)
target_link_libraries(oddcore_mutation PRIVATE nlohmann_json::nlohmann_json)
