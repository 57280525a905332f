# A program of its own, so that no other command loads SDL. `oddcore panel` finds it beside itself.
add_executable(oddcore-panel)
oddcore_sources(oddcore-panel)
target_link_libraries(oddcore-panel PRIVATE oddcore::tools oddcore_panel_libraries)
set_target_properties(oddcore-panel PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
