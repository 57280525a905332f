oddcore_layer(isa)
target_link_libraries(oddcore_isa PUBLIC oddcore::support)
