oddcore_layer(assemblers diagnostics.cpp listing.cpp source_map.cpp sources.cpp)
target_link_libraries(oddcore_assemblers PUBLIC oddcore::isa)

# A language is a folder with a CMakeLists.txt. There may be several for one machine.
file(GLOB languages CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(language IN LISTS languages)
    cmake_path(GET language PARENT_PATH folder)
    add_subdirectory("${folder}")
endforeach()
