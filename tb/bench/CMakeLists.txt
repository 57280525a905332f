# Built with the tests, and never installed. scripts/lint checks what oddcore_sources() adds.
if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/bare/CMakeLists.txt")
    add_subdirectory(bare)
endif()
