oddcore_tests(COMMANDS LINKS yaml-cpp)
