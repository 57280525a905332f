oddcore_tests(LINKS oddcore::assemblers PkgConfig::mpfr)
