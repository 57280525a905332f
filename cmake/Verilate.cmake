# Verilator's code is not ours to warn about, and its tracing uses unaligned addresses on purpose.
set(verilated_options -w -fno-sanitize=alignment)

# Verilator's runtime, built once instead of once for each core.
set(verilator_include "${VERILATOR_ROOT}/include")
add_library(oddcore_verilated STATIC
    "${verilator_include}/verilated.cpp"
    "${verilator_include}/verilated_threads.cpp"
    "${verilator_include}/verilated_fst_c.cpp")
target_include_directories(oddcore_verilated SYSTEM PUBLIC
    "${verilator_include}" "${verilator_include}/vltstd")
target_compile_options(oddcore_verilated PRIVATE ${verilated_options})
target_link_libraries(oddcore_verilated PUBLIC Threads::Threads ZLIB::ZLIB)

# oddcore_verilate(<target> TOP <module> SOURCES <file>...) makes a library with the class V<module>.
# State that reset leaves alone starts out random, so a missing reset shows up as a mismatch.
function(oddcore_verilate target)
    cmake_parse_arguments(ARG "" "TOP" "SOURCES" ${ARGN})
    add_library(${target} STATIC)
    verilate(${target} TRACE_FST TOP_MODULE ${ARG_TOP} PREFIX V${ARG_TOP} SOURCES ${ARG_SOURCES}
             VERILATOR_ARGS -O3 --x-initial unique --x-assign unique -Wno-fatal
                            --default-language 1364-2005)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources EXCLUDE REGEX "/verilated[a-z_]*\\.cpp$")
    set_target_properties(${target} PROPERTIES
        SOURCES "${sources}" SYSTEM ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_compile_options(${target} PRIVATE ${verilated_options})
    target_link_libraries(${target} PUBLIC oddcore_verilated)
endfunction()

# oddcore_rtl_library(<target> TOP <module> ADAPTER <file> SOURCES <file>...) adds the adapter that
# hands the core to its harness. That is an object, so it is linked whatever the order of libraries.
function(oddcore_rtl_library target)
    cmake_parse_arguments(ARG "" "TOP;ADAPTER" "SOURCES" ${ARGN})
    oddcore_verilate(${target}_verilated TOP ${ARG_TOP} SOURCES ${ARG_SOURCES})
    add_library(${target} OBJECT "${ARG_ADAPTER}")
    target_link_libraries(${target} PRIVATE oddcore::tb PUBLIC ${target}_verilated)
    target_sources(${target} INTERFACE $<TARGET_OBJECTS:${target}>)
    oddcore_warnings(${target})
endfunction()
