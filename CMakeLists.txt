cmake_minimum_required(VERSION 3.25)
project(oddcore VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Hardware co-simulation kit for odd computers")

# A machine has a folder of its name in most layers. docs/new-machine.md lists them.
set(ODDCORE_MACHINES km attowpu odra letters)

option(ODDCORE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ODDCORE_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})
option(ODDCORE_PANEL "Build the front panel, if SDL2 and Dear ImGui are there" ${PROJECT_IS_TOP_LEVEL})
option(ODDCORE_UNITY "Compile many sources as one unit, which is quicker" ON)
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

# The layers, from the lowest. Each is a library that may link only those before it.
foreach(folder IN ITEMS support isa assemblers systemc toolchain run tb/lockstep tb/random
                        tb/mutation fpga/host debugger drum machines tools compat)
    if(PROJECT_IS_TOP_LEVEL OR ODDCORE_INSTALL)
        add_subdirectory(${folder})
    else()
        add_subdirectory(${folder} EXCLUDE_FROM_ALL) # a parent builds only what it uses
    endif()
endforeach()
if(ODDCORE_INSTALL)
    include(cmake/Install.cmake)
endif()
if(ODDCORE_INSTALL AND PROJECT_IS_TOP_LEVEL)
    include(cmake/Debian.cmake)
endif()
if(ODDCORE_TESTS)
    add_subdirectory(tests)
    add_subdirectory(bench)
endif()
