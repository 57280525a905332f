# A verilate() that reads its list of files from JSON splits their paths at spaces.
if(NOT COMMAND json_get_list)
    set(verilate_takes_spaces ON)
elseif("${PROJECT_SOURCE_DIR}${PROJECT_BINARY_DIR}" MATCHES " ")
    message(FATAL_ERROR "The CMake functions of Verilator ${verilator_VERSION} cannot take a path "
                        "with a space. Move the source and build folders to paths without one.")
endif()

# Verilator's code is not ours to warn about, and its tracing uses unaligned addresses on purpose.
set(verilated_options -w -fno-sanitize=alignment)

# Verilator's runtime, built once instead of once for each core. verilate() says which sources and
# libraries it takes, and oddcore_verilate() moves those here.
set(verilator_include "${VERILATOR_ROOT}/include")
add_library(oddcore_verilated STATIC EXCLUDE_FROM_ALL)
target_include_directories(oddcore_verilated SYSTEM PUBLIC
    "$<BUILD_INTERFACE:${verilator_include}>" "$<BUILD_INTERFACE:${verilator_include}/vltstd>")
target_compile_options(oddcore_verilated PRIVATE ${verilated_options})
target_link_libraries(oddcore_verilated PUBLIC Threads::Threads)

# oddcore_verilate(<target> TOP <module> SOURCES <file>... [OPTIONS <Verilator's>...]) makes a
# library with the class V<module>.
# State that reset leaves alone starts out random, so a missing reset shows up as a mismatch.
function(oddcore_verilate target)
    cmake_parse_arguments(ARG "" "TOP" "SOURCES;OPTIONS" ${ARGN})
    add_library(${target} STATIC)
    set(OBJCACHE_ENABLED OFF) # or a new Verilator puts ccache before every compiler of the project
    verilate(${target} TRACE_FST TOP_MODULE ${ARG_TOP} PREFIX V${ARG_TOP} SOURCES ${ARG_SOURCES}
             VERILATOR_ARGS -O3 --x-initial unique --x-assign unique -Wno-fatal
                            --default-language 1364-2005 ${ARG_OPTIONS})
    get_target_property(sources ${target} SOURCES)
    set(runtime ${sources})
    list(FILTER runtime INCLUDE REGEX "/verilated[a-z_]*\\.cpp$")
    list(REMOVE_ITEM sources ${runtime})
    target_sources(oddcore_verilated PRIVATE ${runtime})
    get_target_property(libraries ${target} LINK_LIBRARIES)
    target_link_libraries(oddcore_verilated PUBLIC ${libraries})
    get_target_property(includes ${target} INTERFACE_INCLUDE_DIRECTORIES)
    set_target_properties(${target} PROPERTIES
        SOURCES "${sources}" SYSTEM ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
        INTERFACE_INCLUDE_DIRECTORIES "$<BUILD_INTERFACE:${includes}>")
    # Ninja verilates before it reads its own rules, which would build the runtime even if unused.
    set_target_properties(${target} PROPERTIES OPTIMIZE_DEPENDENCIES ON)
    target_compile_options(${target} PRIVATE ${verilated_options})
    target_link_libraries(${target} PUBLIC oddcore_verilated)
endfunction()

# oddcore_built_in_core(<machine>) makes the library oddcore_<machine>_core out of rtl/<machine>.
function(oddcore_built_in_core machine)
    set(target oddcore_${machine}_core)
    file(GLOB verilog CONFIGURE_DEPENDS
         "${PROJECT_SOURCE_DIR}/rtl/${machine}/*.v" "${PROJECT_SOURCE_DIR}/rtl/common/*.v")
    oddcore_verilate(${target} TOP ${machine}_core SOURCES ${verilog} OPTIONS --savable)
    string(TOUPPER ${machine} MACHINE)
    configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/built_in_core.cpp.in"
                   generated/${machine}_core.cpp @ONLY)
    target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated/${machine}_core.cpp")
    # It needs their headers alone. Linking them would make Ninja build them before it verilates.
    foreach(layer IN ITEMS toolchain lockstep)
        get_target_property(root oddcore_${layer} ODDCORE_INCLUDE_ROOT)
        target_include_directories(${target} PRIVATE "${root}")
    endforeach()
endfunction()
