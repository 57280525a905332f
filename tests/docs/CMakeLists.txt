add_custom_target(oddcore_docs_tests DEPENDS oddcore_commands)
set_property(DIRECTORY PROPERTY LABELS docs)

file(GLOB pages CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
foreach(page IN LISTS pages)
    add_test(NAME "docs: ${page}" COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check_page.sh"
             "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}" "${PROJECT_SOURCE_DIR}/${page}")
endforeach()
# These pages synthesize. The README is what most people try, so CI runs it all the same.
foreach(page IN ITEMS fpga fuzz mutation own-rtl)
    set_property(TEST "docs: docs/${page}.md" PROPERTY LABELS slow)
endforeach()
set_property(TEST "docs: README.md" PROPERTY LABELS slow smoke)
add_test(NAME "docs: the check finds each kind of fault in a page"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/self_test.sh" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
