oddcore_tests(COMMANDS LINKS oddcore_test_engines ZLIB::ZLIB)
