oddcore_layer(tools LINKS drum machines mutation EXCEPT entry panel
              UNITS arguments cli "board|debug|drum|rtl")
target_link_libraries(oddcore_tools PRIVATE CLI11::CLI11 PkgConfig::libedit Threads::Threads yaml-cpp)
target_compile_definitions(oddcore_tools PRIVATE ODDCORE_VERSION="${PROJECT_VERSION}")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 16)
    # It says so falsely of a vector of strings that is made from a list in braces.
    target_compile_options(oddcore_tools PRIVATE -Wno-free-nonheap-object)
endif()

add_executable(oddcore entry/oddcore.cpp)
add_executable(oddcore::oddcore ALIAS oddcore)
target_link_libraries(oddcore PRIVATE oddcore::tools)
oddcore_warnings(oddcore)

add_executable(kmas entry/kmas.cpp)
add_executable(oddcore::kmas ALIAS kmas)
target_link_libraries(kmas PRIVATE oddcore::assemblers)
oddcore_warnings(kmas)
# The specification asks for the suffix on every system.
set_target_properties(kmas PROPERTIES SUFFIX .exe)

add_custom_target(oddcore_commands DEPENDS oddcore kmas)
if(build_panel)
    add_subdirectory(panel)
    add_dependencies(oddcore_commands oddcore-panel)
endif()

set_target_properties(oddcore kmas PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# The command finds these beside itself, as it does when installed.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/oddcore")
foreach(folder firmware fpga rtl)
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/share/oddcore/${folder}"
         SYMBOLIC)
endforeach()
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/tb/mutation" "${PROJECT_BINARY_DIR}/share/oddcore/mutation"
     SYMBOLIC)
