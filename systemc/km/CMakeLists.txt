target_sources(oddcore_systemc PRIVATE core.cpp model.cpp processor.cpp state.cpp)
