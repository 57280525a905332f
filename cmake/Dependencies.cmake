# What the libraries link. The installed package looks for the same two lists.
set(linked_cmake_packages CLI11 fmt Iconv nlohmann_json pugixml tsl-robin-map yaml-cpp Threads ZLIB)
set(linked_pkg_config_modules gmpxx libedit stb systemc)

foreach(package IN LISTS linked_cmake_packages)
    find_package(${package} REQUIRED)
endforeach()
find_package(PkgConfig REQUIRED)
foreach(module IN LISTS linked_pkg_config_modules)
    pkg_check_modules(${module} REQUIRED IMPORTED_TARGET ${module})
endforeach()
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})
if(verilator_VERSION VERSION_LESS 5.006)
    message(FATAL_ERROR "oddcore needs Verilator 5.006 or later, and this is ${verilator_VERSION}. "
                        "docs/install.md says where to get one.")
endif()

# Only the panel's own program links these.
set(build_panel OFF)
if(ODDCORE_PANEL)
    include("${CMAKE_CURRENT_LIST_DIR}/Panel.cmake")
endif()

# The packaged library is built as C++17, and refuses to link with code that claims otherwise.
set(ODDCORE_SYSTEMC_STANDARD 201703L CACHE STRING "The C++ standard that libsystemc was built for")

if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    find_program(CCACHE ccache)
    if(CCACHE)
        set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
    endif()
endif()
