oddcore_tests(COMMANDS LINKS oddcore_test_engines yaml-cpp)
add_subdirectory(formal)
