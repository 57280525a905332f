# Built with the tests, and never installed.
add_subdirectory(bare)
add_subdirectory(empty)

add_executable(oddcore_bench)
oddcore_sources(oddcore_bench EXCEPT bare empty)
target_link_libraries(oddcore_bench PRIVATE
    oddcore::support CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(oddcore_bench PRIVATE
    "ODDCORE_COMPILER=\"${CMAKE_CXX_COMPILER_ID} C++ ${CMAKE_CXX_COMPILER_VERSION}\"")
# It only starts other programs and waits for them.
target_compile_options(oddcore_bench PRIVATE -O0)
set_target_properties(oddcore_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
add_dependencies(oddcore_bench oddcore oddcore_bare oddcore_empty)

add_test(NAME "bench: the table and its work checks, with mock peers"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/self_test" "${PROJECT_BINARY_DIR}")
set_property(DIRECTORY PROPERTY LABELS bench)
add_custom_target(oddcore_bench_tests DEPENDS oddcore_bench)
