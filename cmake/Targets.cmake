function(oddcore_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow -Wnon-virtual-dtor
        -Wold-style-cast -Woverloaded-virtual -Wimplicit-fallthrough
        -Wno-missing-field-initializers $<$<BOOL:${ODDCORE_WERROR}>:-Werror>)
endfunction()

# Makes the current folder the library oddcore::<layer>, with its headers under oddcore/<layer>/.
# Each layer has an include root of its own, so code sees only the layers that it links.
function(oddcore_layer layer)
    add_library(oddcore_${layer} STATIC ${ARGN})
    add_library(oddcore::${layer} ALIAS oddcore_${layer})
    set(root "${CMAKE_CURRENT_BINARY_DIR}/include")
    file(MAKE_DIRECTORY "${root}/oddcore")
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/oddcore/${layer}" SYMBOLIC)
    target_include_directories(oddcore_${layer} PUBLIC "$<BUILD_INTERFACE:${root}>")
    target_compile_features(oddcore_${layer} PUBLIC cxx_std_20)
    oddcore_warnings(oddcore_${layer})
endfunction()

function(oddcore_add_machine_folders)
    foreach(machine IN LISTS ODDCORE_MACHINES)
        add_subdirectory(${ARGV0}${machine})
    endforeach()
endfunction()
