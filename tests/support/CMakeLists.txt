oddcore_tests(LINKS Threads::Threads)
