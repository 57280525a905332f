oddcore_tests(LINKS oddcore_test_engines PkgConfig::gmpxx)
