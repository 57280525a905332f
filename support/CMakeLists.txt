oddcore_layer(support)
target_link_libraries(oddcore_support PUBLIC fmt::fmt PRIVATE Iconv::Iconv yaml-cpp)

# It is all headers, and its CMake target has changed its name between versions.
find_path(UTF8CPP_INCLUDE_DIR utf8/unchecked.h PATH_SUFFIXES utf8cpp REQUIRED)
target_include_directories(oddcore_support SYSTEM PRIVATE "${UTF8CPP_INCLUDE_DIR}")
