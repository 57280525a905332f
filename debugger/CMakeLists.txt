oddcore_layer(debugger LINKS run)
target_link_libraries(oddcore_debugger PRIVATE ZLIB::ZLIB)
