oddcore_layer(tools
    cli/arguments.cpp cli/console_host.cpp cli/file_commands.cpp cli/main.cpp cli/options.cpp
    cli/pacer.cpp cli/report.cpp cli/run_command.cpp cli/run_files.cpp cli/tape_command.cpp
    cli/wave_draft.cpp)
file(GLOB_RECURSE drum CONFIGURE_DEPENDS drum/*.cpp)
target_sources(oddcore_tools PRIVATE ${drum})
target_link_libraries(oddcore_tools PUBLIC oddcore::tb PRIVATE CLI11::CLI11 yaml-cpp)
target_compile_definitions(oddcore_tools PRIVATE ODDCORE_VERSION="${PROJECT_VERSION}")

# Builds an oddcore command around the given RTL libraries.
function(oddcore_command target)
    add_executable(${target} "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/cli/entry.cpp")
    target_link_libraries(${target} PRIVATE oddcore::tools ${ARGN})
    oddcore_warnings(${target})
endfunction()

oddcore_command(oddcore oddcore::rtl)

add_executable(kmas cli/kmas.cpp)
target_link_libraries(kmas PRIVATE oddcore::assemblers)
oddcore_warnings(kmas)
# The specification asks for the suffix on every system.
set_target_properties(kmas PROPERTIES SUFFIX .exe)

set_target_properties(oddcore kmas PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
install(TARGETS oddcore kmas)
install(PROGRAMS $<TARGET_FILE:kmas> TYPE BIN RENAME kmas)
