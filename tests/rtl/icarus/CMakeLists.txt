foreach(machine IN ITEMS attowpu letters odra)
    add_test(NAME "icarus: ${machine}"
        COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run" ${machine} $<TARGET_FILE:oddcore>)
    set_tests_properties("icarus: ${machine}" PROPERTIES TIMEOUT 1200 LABELS rtl)
endforeach()
