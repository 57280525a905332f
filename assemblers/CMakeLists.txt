oddcore_layer(assemblers)
target_link_libraries(oddcore_assemblers PUBLIC oddcore::isa PRIVATE PkgConfig::gmpxx)
