oddcore_tests(LINKS oddcore::assemblers rapidcheck)
