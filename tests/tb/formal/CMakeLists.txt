foreach(proof IN ITEMS attowpu drum drum_access letters odra_time uart_rx uart_tx)
    add_test(NAME "proof: ${proof}" COMMAND "${PROJECT_SOURCE_DIR}/scripts/prove" ${proof})
    set_tests_properties("proof: ${proof}" PROPERTIES TIMEOUT 1200 LABELS "tb;slow")
endforeach()
