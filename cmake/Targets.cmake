function(oddcore_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wnon-virtual-dtor
        -Wold-style-cast -Woverloaded-virtual -Wimplicit-fallthrough
        -Wno-missing-field-initializers $<$<BOOL:${ODDCORE_WERROR}>:-Werror>)
    if(ODDCORE_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        # It takes each source of a unity build for a header.
        target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
    endif()
endfunction()

# oddcore_sources(<target> [EXCEPT <folder>...] [UNITS <pattern>...]) adds every source at or below
# the current folder.
#
# Most of a compiler's time goes into reading the same headers again, so with ODDCORE_UNITY the
# sources are compiled as one unit. UNITS splits a large target, to share it among cores and to keep
# rebuilding short: the sources whose paths start with a pattern make a unit, and the rest another.
function(oddcore_sources target)
    cmake_parse_arguments(ARG "" "" "EXCEPT;UNITS" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
    foreach(folder IN LISTS ARG_EXCEPT)
        list(FILTER sources EXCLUDE REGEX "^${folder}/")
    endforeach()
    foreach(source IN LISTS sources)
        set(unit rest)
        foreach(pattern IN LISTS ARG_UNITS)
            if(source MATCHES "^(${pattern})")
                string(MAKE_C_IDENTIFIER "${pattern}" unit)
                break()
            endif()
        endforeach()
        # Clang's analyzer looks inside such a unit only if its name has this word in it.
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP UnifiedSource_${unit})
    endforeach()
    target_sources(${target} PRIVATE ${sources})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${ODDCORE_UNITY} UNITY_BUILD_MODE GROUP)
    oddcore_warnings(${target})
endfunction()

# oddcore_layer(<name> [LINKS <layer>...] ...) makes the current folder the library oddcore::<name>,
# with its headers under oddcore/<name>/. The other arguments are those of oddcore_sources().
#
# Each layer has an include root of its own, so code sees only the layers that it links. Those must
# exist already, which rules out a cycle.
function(oddcore_layer name)
    cmake_parse_arguments(ARG "" "" "LINKS;EXCEPT;UNITS" ${ARGN})
    set(target oddcore_${name})
    add_library(${target} STATIC)
    oddcore_sources(${target} EXCEPT ${ARG_EXCEPT} UNITS ${ARG_UNITS})
    foreach(layer IN LISTS ARG_LINKS)
        if(NOT TARGET oddcore::${layer})
            message(FATAL_ERROR "The layer ${name} cannot link ${layer}, which does not lie below it.")
        endif()
        target_link_libraries(${target} PUBLIC oddcore::${layer})
    endforeach()
    add_library(oddcore::${name} ALIAS ${target})

    set(root "${CMAKE_CURRENT_BINARY_DIR}/include")
    file(MAKE_DIRECTORY "${root}/oddcore")
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/oddcore/${name}" SYMBOLIC)
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${root}>")
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} ODDCORE_INCLUDE_ROOT "${root}")
    set_property(GLOBAL APPEND PROPERTY ODDCORE_LAYERS ${name})
endfunction()

# oddcore_embed(<target> <name> <file>...) gives the target an include file of that name, which lists
# the files as {name, text} for C++.
function(oddcore_embed target name)
    set(entries "")
    foreach(file IN LISTS ARGN)
        file(READ "${file}" text)
        cmake_path(GET file FILENAME file_name)
        string(APPEND entries "{\"${file_name}\", R\"embedded(${text})embedded\"},\n")
    endforeach()
    file(CONFIGURE OUTPUT "generated/${name}" CONTENT "@entries@" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
    target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
endfunction()
