include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(staging "${PROJECT_BINARY_DIR}/installed")
file(MAKE_DIRECTORY "${staging}")
# The command seeks its data in ../share/oddcore, so this follows it rather than DATADIR.
cmake_path(REPLACE_FILENAME CMAKE_INSTALL_BINDIR share/oddcore OUTPUT_VARIABLE data_dir)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/oddcore")
set(doc_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/oddcore")

# Commands and libraries. The layers are static, so what they link privately must go along.
get_property(layers GLOBAL PROPERTY ODDCORE_LAYERS)
list(TRANSFORM layers PREPEND oddcore_ OUTPUT_VARIABLE libraries)
list(APPEND libraries oddcore_tb)
set(targets oddcore kmas ${libraries})
list(TRANSFORM ODDCORE_MACHINES APPEND _core OUTPUT_VARIABLE cores)
foreach(library IN LISTS cores ITEMS verilated)
    set_target_properties(oddcore_${library} PROPERTIES EXPORT_NAME ${library})
    list(APPEND targets oddcore_${library})
endforeach()
install(TARGETS ${targets} EXPORT oddcore INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
if(build_panel)
    install(TARGETS oddcore-panel)
    list(APPEND targets oddcore-panel)
    file(CONFIGURE OUTPUT "${staging}/oddcore-panel.1" CONTENT ".so man1/oddcore.1\n")
    install(FILES "${staging}/oddcore-panel.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()
file(CREATE_LINK kmas.exe "${staging}/kmas" SYMBOLIC)
install(FILES "${staging}/kmas" TYPE BIN)

# Headers: the public ones, those that a release has promised, and what these include.
include("${CMAKE_CURRENT_LIST_DIR}/PublicHeaders.cmake")
get_target_property(released_headers oddcore_tb ODDCORE_RELEASED_HEADERS)
set(include_roots "")
foreach(library IN LISTS libraries)
    get_target_property(roots ${library} ODDCORE_INCLUDE_ROOT)
    list(APPEND include_roots ${roots})
endforeach()
configure_file(cmake/InstallHeaders.cmake.in "${staging}/InstallHeaders.cmake" @ONLY)
install(SCRIPT "${staging}/InstallHeaders.cmake")

# find_package(oddcore)
install(EXPORT oddcore NAMESPACE oddcore:: FILE oddcoreTargets.cmake DESTINATION "${package_dir}")
configure_package_config_file(cmake/oddcoreConfig.cmake.in "${staging}/oddcoreConfig.cmake"
    INSTALL_DESTINATION "${package_dir}" PATH_VARS data_dir NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file("${staging}/oddcoreConfigVersion.cmake"
    COMPATIBILITY SameMinorVersion)
install(FILES "${staging}/oddcoreConfig.cmake" "${staging}/oddcoreConfigVersion.cmake"
        DESTINATION "${package_dir}")

# Data and documents
set(leftovers PATTERN build EXCLUDE PATTERN .gitignore EXCLUDE PATTERN *.mismatch.* EXCLUDE)
install(DIRECTORY firmware fpga rtl DESTINATION "${data_dir}"
        USE_SOURCE_PERMISSIONS ${leftovers} REGEX /fpga/host$ EXCLUDE)
install(DIRECTORY tb/mutation DESTINATION "${data_dir}" FILES_MATCHING PATTERN *.v PATTERN *.yaml)
install(DIRECTORY docs examples DESTINATION "${doc_dir}" ${leftovers})
install(FILES README.md DESTINATION "${doc_dir}")

# The command describes itself, so these two always match its parser.
add_custom_command(OUTPUT "${staging}/oddcore.1" "${staging}/oddcore.bash"
    COMMAND oddcore manual man -o "${staging}/oddcore.1"
    COMMAND oddcore manual bash -o "${staging}/oddcore.bash"
    DEPENDS oddcore COMMENT "Writing the man page and the bash completion" VERBATIM)
configure_file(tools/entry/kmas.1.in "${staging}/kmas.1" @ONLY)
file(CONFIGURE OUTPUT "${staging}/kmas.exe.1" CONTENT ".so man1/kmas.1\n")
install(FILES "${staging}/oddcore.1" "${staging}/kmas.1" "${staging}/kmas.exe.1"
        DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${staging}/oddcore.bash" RENAME oddcore
        DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions")

add_custom_target(oddcore_installable ALL DEPENDS "${staging}/oddcore.1" "${staging}/oddcore.bash")
add_dependencies(oddcore_installable ${targets})
