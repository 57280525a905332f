oddcore_layer(isa image.cpp image_formats.cpp record.cpp zeroed_bytes.cpp)
target_link_libraries(oddcore_isa PUBLIC oddcore::support)
oddcore_add_machine_folders()
