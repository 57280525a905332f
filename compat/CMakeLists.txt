# What release 0.1 installed under names that have changed since. Only other projects use it.

set(forwarders "${CMAKE_CURRENT_BINARY_DIR}/include")
set(released_headers "")
file(STRINGS headers.txt lines REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS headers.txt)
foreach(line IN LISTS lines)
    string(REPLACE " " ";" successors "${line}")
    list(POP_FRONT successors header)
    list(APPEND released_headers ${header})
    if(successors)
        list(TRANSFORM successors REPLACE ".+" "#include \"oddcore/\\0\"")
        list(JOIN successors "\n" includes)
        file(CONFIGURE OUTPUT "${forwarders}/oddcore/${header}"
             CONTENT "#pragma once\n\n// This header has moved.\n${includes}\n")
    endif()
endforeach()
set(roots "${CMAKE_CURRENT_SOURCE_DIR}/include" "${forwarders}")

# oddcore::tb was one library for all that lies between systemc and tools.
add_library(oddcore_tb INTERFACE)
add_library(oddcore::tb ALIAS oddcore_tb)
target_link_libraries(oddcore_tb INTERFACE oddcore::machines oddcore::mutation)
set_target_properties(oddcore_tb PROPERTIES EXPORT_NAME tb
    ODDCORE_INCLUDE_ROOT "${roots}" ODDCORE_RELEASED_HEADERS "${released_headers}")

# An installation has one folder for all headers. A parent project gets the old paths from the
# targets that had them, while oddcore's own build cannot see them at all.
if(NOT PROJECT_IS_TOP_LEVEL)
    foreach(root IN LISTS roots)
        target_include_directories(oddcore_systemc INTERFACE "$<BUILD_INTERFACE:${root}>")
    endforeach()
endif()
