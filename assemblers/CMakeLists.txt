oddcore_layer(assemblers LINKS isa UNITS asmc attoasm custasm)
target_link_libraries(oddcore_assemblers PUBLIC tsl::robin_map PRIVATE PkgConfig::gmpxx)
