find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
include(Catch)

add_executable(oddcore_tests
    helpers/annotated_source.cpp helpers/engines.cpp helpers/main.cpp helpers/sandbox.cpp
    frame/command_test.cpp frame/config_test.cpp frame/diagnostics_test.cpp
    frame/files_test.cpp frame/firmware_test.cpp frame/formats_test.cpp
    frame/rtl_tools_test.cpp frame/text_test.cpp)
target_link_libraries(oddcore_tests PRIVATE
    oddcore::tb oddcore::rtl Catch2::Catch2 rapidcheck yaml-cpp)
target_compile_definitions(oddcore_tests PRIVATE
    ODDCORE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" ODDCORE_BINARY_DIR="${PROJECT_BINARY_DIR}")
# Optimizing Catch2's macros takes far longer than running them unoptimized.
target_compile_options(oddcore_tests PRIVATE -O0)
oddcore_warnings(oddcore_tests)
add_dependencies(oddcore_tests oddcore kmas)

# oddcore_plant_bug(<machine> <name> <file> <original> <replacement>) builds mutants/<machine>-<name>:
# the real command around the real RTL, with one piece of one file replaced. If that piece is
# gone, the copy is left as it is and its test fails, so editing the RTL never breaks the build.
function(oddcore_plant_bug machine name file original replacement)
    set(mutant ${machine}-${name})
    set(folder "${PROJECT_BINARY_DIR}/mutants/${mutant}-rtl")
    file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/${machine}/*.v")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
    set(copies "")
    foreach(source IN LISTS sources)
        cmake_path(GET source FILENAME source_name)
        file(READ "${source}" verilog)
        if(source_name STREQUAL file)
            string(REPLACE "${original}" "${replacement}" verilog "${verilog}")
        endif()
        file(CONFIGURE OUTPUT "${folder}/${source_name}" CONTENT "@verilog@" @ONLY)
        list(APPEND copies "${folder}/${source_name}")
    endforeach()
    cmake_language(CALL oddcore_${machine}_core ${mutant}-core ${copies})

    get_target_property(cores oddcore_rtl INTERFACE_LINK_LIBRARIES)
    list(TRANSFORM cores REPLACE "^oddcore_rtl_${machine}$" ${mutant}-core)
    oddcore_command(${mutant} ${cores})
    set_target_properties(${mutant} PROPERTIES
        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/mutants")
    add_dependencies(oddcore_tests ${mutant})
endfunction()

oddcore_add_machine_folders()
file(GLOB drum_tests CONFIGURE_DEPENDS drum/*.cpp)
target_sources(oddcore_tests PRIVATE ${drum_tests})

# Each case runs in a process of its own, since a SystemC kernel elaborates only once.
catch_discover_tests(oddcore_tests)
