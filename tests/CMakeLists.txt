find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(mpfr REQUIRED IMPORTED_TARGET mpfr)
include(Catch)

# Each folder's tests have its name as their CTest label, and the target oddcore_<name>_tests builds
# all that they need. Two more labels: `slow` is left out by scripts/test, and `smoke` marks the
# slow tests that CI runs all the same, one for each flow.

# oddcore_tests([LINKS <library>...] [COMMANDS] ...) makes a program of the current folder's Catch2
# cases. COMMANDS says that they run the commands. The rest is as for oddcore_sources().
function(oddcore_tests)
    cmake_parse_arguments(ARG "COMMANDS" "" "LINKS;EXCEPT;UNITS" ${ARGN})
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME name)
    set(target oddcore_${name}_tests)
    add_executable(${target})
    oddcore_sources(${target} EXCEPT ${ARG_EXCEPT} UNITS ${ARG_UNITS})
    target_link_libraries(${target} PRIVATE oddcore_test_sandbox ${ARG_LINKS})
    if(ARG_COMMANDS)
        add_dependencies(${target} oddcore_commands)
    endif()
    # Each case runs in a process of its own, since a SystemC kernel elaborates only once.
    catch_discover_tests(${target} TEST_SPEC "~[slow]~[.]" PROPERTIES LABELS ${name})
    catch_discover_tests(${target} TEST_SPEC "[slow]~[smoke]" PROPERTIES LABELS ${name} LABELS slow)
    catch_discover_tests(${target} TEST_SPEC "[slow][smoke]"
                         PROPERTIES LABELS ${name} LABELS slow LABELS smoke)
endfunction()

add_subdirectory(helpers)
foreach(folder IN ITEMS support isa assemblers systemc rtl toolchain run tb fpga debugger drum
                        machines tools firmware docs layers package)
    add_subdirectory(${folder})
endforeach()
