oddcore_layer(drum LINKS run UNITS optimize)
target_link_libraries(oddcore_drum PRIVATE yaml-cpp)

file(GLOB page_files CONFIGURE_DEPENDS profile/page/*.css profile/page/*.html profile/page/*.js)
oddcore_embed(oddcore_drum page_files.inc ${page_files})
