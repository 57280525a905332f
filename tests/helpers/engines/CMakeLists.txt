# For tests that run programs on the models and the RTL.
add_library(oddcore_test_engines STATIC)
oddcore_sources(oddcore_test_engines)
target_link_libraries(oddcore_test_engines PUBLIC
    oddcore_test_sandbox oddcore::machines PkgConfig::mpfr PkgConfig::stb yaml-cpp)
