oddcore_layer(support
    config.cpp config_yaml.cpp descriptor.cpp encoding.cpp message.cpp output_files.cpp
    read_file.cpp text_file.cpp utf8.cpp words.cpp)
target_link_libraries(oddcore_support PUBLIC fmt::fmt PRIVATE yaml-cpp)
