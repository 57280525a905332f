# Each test is a script that does what a user of the package would do.
if(NOT PROJECT_IS_TOP_LEVEL OR NOT ODDCORE_INSTALL OR CMAKE_CXX_FLAGS MATCHES -fsanitize)
    return()
endif()

add_custom_target(oddcore_package_tests DEPENDS oddcore_installable)
set_property(DIRECTORY PROPERTY LABELS package slow)

function(package_test script title)
    set(name "package: ${title}")
    add_test(NAME "${name}" COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh"
             "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
    # CMake reads these when a script configures a project.
    set(environment "CXX=${CMAKE_CXX_COMPILER}" "CMAKE_GENERATOR=${CMAKE_GENERATOR}"
                    "CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}")
    if(NOT verilate_takes_spaces)
        list(APPEND environment SCRATCH_NAME=package-test)
    endif()
    set_tests_properties("${name}" PROPERTIES ENVIRONMENT "${environment}" ${ARGN})
endfunction()

package_test(fetch_content "FetchContent from a git URL builds only what the parent links")
package_test(demo "the demo builds without test libraries, and despite warnings")

find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(NOT DPKG_SHLIBDEPS)
    message(WARNING "There is no dpkg-shlibdeps, so the Debian package will not be tested.")
    return()
endif()
package_test(unpack "the .deb builds and unpacks" FIXTURES_SETUP package LABELS smoke)
set(unpacked FIXTURES_REQUIRED package)
package_test(contents "it stands alone and names its dependencies" ${unpacked})
package_test(machines "it co-simulates every machine" ${unpacked} LABELS smoke)
package_test(own_rtl "it finds a changed operator in exported RTL" ${unpacked})
package_test(libraries "find_package links every layer" ${unpacked})
package_test(headers "it has the headers that are promised, and no others" ${unpacked} LABELS smoke)
package_test(released "programs written against release 0.1 build and run" ${unpacked} LABELS smoke)
package_test(example "the example builds and runs" ${unpacked})
package_test(man_pages "the man page has every command and option" ${unpacked})
package_test(completion "bash completes commands, options and values" ${unpacked})
