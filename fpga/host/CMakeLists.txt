oddcore_layer(board LINKS run)
target_link_libraries(oddcore_board PRIVATE Threads::Threads)
