# What the libraries link. The installed package looks for the same two lists.
set(linked_cmake_packages CLI11 fmt nlohmann_json tsl-robin-map yaml-cpp Threads ZLIB)
set(linked_pkg_config_modules gmpxx libedit stb systemc)

foreach(package IN LISTS linked_cmake_packages)
    find_package(${package} REQUIRED)
endforeach()
find_package(PkgConfig REQUIRED)
foreach(module IN LISTS linked_pkg_config_modules)
    pkg_check_modules(${module} REQUIRED IMPORTED_TARGET ${module})
endforeach()
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})

# Only the panel's own program links these.
set(build_panel OFF)
if(ODDCORE_PANEL)
    pkg_check_modules(panel_libraries QUIET IMPORTED_TARGET sdl2 imgui<1.89 gl)
    if(panel_libraries_FOUND)
        set(build_panel ON)
    else()
        message(STATUS "The panel is left out: it needs SDL2, OpenGL and Dear ImGui before 1.89.")
    endif()
endif()

# The packaged library is built as C++17, and refuses to link with code that claims otherwise.
set(ODDCORE_SYSTEMC_STANDARD 201703L CACHE STRING "The C++ standard that libsystemc was built for")

if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    find_program(CCACHE ccache)
    if(CCACHE)
        set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
    endif()
endif()
