file(GLOB tests CONFIGURE_DEPENDS *.cpp)
target_sources(oddcore_tests PRIVATE ${tests})

pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET GLOBAL gmpxx)
target_link_libraries(oddcore_tests PRIVATE PkgConfig::gmpxx)

oddcore_plant_bug(odra late-drum odra_drum.v "place_d == sought_i" "place_q == sought_i")
