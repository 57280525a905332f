oddcore_tests(LINKS oddcore::machines)
