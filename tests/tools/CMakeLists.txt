if(NOT build_panel)
    set(left_out panel)
endif()
oddcore_tests(COMMANDS LINKS oddcore::tools oddcore_test_engines EXCEPT ${left_out})
