target_sources(oddcore_systemc PRIVATE
    core.cpp devices.cpp drum.cpp fixed_point.cpp floating_point.cpp keyboard.cpp model.cpp
    processor.cpp state.cpp)
