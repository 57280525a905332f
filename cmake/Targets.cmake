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

# oddcore_sources(<target> [EXCEPT <folder>...]) adds every source at or below the current folder.
# Those of one folder are compiled as one unit, since most of the time goes into reading the same
# headers. Clang's analyzer looks inside such a unit only if its name has "UnifiedSource" in it.
function(oddcore_sources target)
    cmake_parse_arguments(ARG "" "" "EXCEPT" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
    foreach(folder IN LISTS ARG_EXCEPT)
        list(FILTER sources EXCLUDE REGEX "^${folder}/")
    endforeach()
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        string(MAKE_C_IDENTIFIER "UnifiedSource_${folder}" group)
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
    endforeach()
    target_sources(${target} PRIVATE ${sources})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${ODDCORE_UNITY} UNITY_BUILD_MODE GROUP)
    oddcore_warnings(${target})
endfunction()

# Makes the current folder the library oddcore::<layer>, with its headers under oddcore/<layer>/.
# Each layer has an include root of its own, so code sees only the layers that it links.
function(oddcore_layer layer)
    add_library(oddcore_${layer} STATIC)
    add_library(oddcore::${layer} ALIAS oddcore_${layer})
    oddcore_sources(oddcore_${layer} ${ARGN})
    set(root "${CMAKE_CURRENT_BINARY_DIR}/include")
    file(MAKE_DIRECTORY "${root}/oddcore")
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/oddcore/${layer}" SYMBOLIC)
    target_include_directories(oddcore_${layer} PUBLIC "$<BUILD_INTERFACE:${root}>")
    target_compile_features(oddcore_${layer} PUBLIC cxx_std_20)
endfunction()

# oddcore_embed(<output> <file>...) writes the files as a list of {name, text} for C++ to include.
function(oddcore_embed output)
    set(entries "")
    foreach(file IN LISTS ARGN)
        file(READ "${file}" text)
        cmake_path(GET file FILENAME name)
        string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
    endforeach()
    file(CONFIGURE OUTPUT "${output}" CONTENT "@entries@" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()
