file(GLOB parts CONFIGURE_DEPENDS fpu/*.cpp units/*.cpp)
target_sources(oddcore_systemc PRIVATE bus.cpp model.cpp processor.cpp state.cpp unit.cpp ${parts})
