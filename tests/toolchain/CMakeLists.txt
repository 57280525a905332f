oddcore_tests(COMMANDS LINKS oddcore::machines)
