# What every test program has: Catch2 with its main(), and folders to work in.
add_library(oddcore_test_sandbox OBJECT)
oddcore_sources(oddcore_test_sandbox EXCEPT engines)
target_include_directories(oddcore_test_sandbox PUBLIC ..)
target_link_libraries(oddcore_test_sandbox PUBLIC
    oddcore::support Catch2::Catch2WithMain nlohmann_json::nlohmann_json)
# Optimizing Catch2's macros takes far longer than running them unoptimized.
target_compile_options(oddcore_test_sandbox PUBLIC -O0)
target_compile_definitions(oddcore_test_sandbox PUBLIC ODDCORE_CATCH_MAJOR=${Catch2_VERSION_MAJOR} PRIVATE
    ODDCORE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" ODDCORE_BINARY_DIR="${PROJECT_BINARY_DIR}")

add_subdirectory(engines)
