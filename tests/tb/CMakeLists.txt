oddcore_tests(COMMANDS LINKS oddcore_test_engines)
add_subdirectory(formal)
