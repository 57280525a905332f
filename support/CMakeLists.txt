oddcore_layer(support)
target_link_libraries(oddcore_support PUBLIC fmt::fmt PRIVATE yaml-cpp)
