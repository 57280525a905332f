oddcore_layer(lockstep LINKS run UNITS bound)
target_link_libraries(oddcore_lockstep PRIVATE yaml-cpp)
