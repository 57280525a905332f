cmake_minimum_required(VERSION 3.25)
project(oddcore VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Hardware co-simulation kit for odd computers")

# Each name is a folder under isa/, systemc/, rtl/, tb/lockstep/, tb/tests/ and firmware/.
set(ODDCORE_MACHINES km attowpu odra letters)

option(ODDCORE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ODDCORE_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})
option(ODDCORE_PANEL "Build the front panel, if SDL2 and Dear ImGui are there" ${PROJECT_IS_TOP_LEVEL})
option(ODDCORE_UNITY "Compile the sources of each folder as one unit" ON)
option(ODDCORE_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# It holds rtl/, firmware/ and fpga/. The installed package sets the same variable.
set(oddcore_DATA_DIR "${PROJECT_SOURCE_DIR}" CACHE INTERNAL "")

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)
include(cmake/Verilate.cmake)

if(ODDCORE_TESTS)
    enable_testing()
endif()

set(ODDCORE_LAYERS support isa assemblers systemc tb tools)
foreach(layer IN LISTS ODDCORE_LAYERS)
    if(PROJECT_IS_TOP_LEVEL OR ODDCORE_INSTALL)
        add_subdirectory(${layer})
    else()
        add_subdirectory(${layer} EXCLUDE_FROM_ALL) # a parent builds only what it uses
    endif()
endforeach()
if(ODDCORE_INSTALL)
    include(cmake/Install.cmake)
endif()
if(ODDCORE_INSTALL AND PROJECT_IS_TOP_LEVEL)
    include(cmake/Debian.cmake)
endif()
if(ODDCORE_TESTS)
    add_subdirectory(tb/tests)
    add_subdirectory(tb/bench)
endif()
