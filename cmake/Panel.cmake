# Sets build_panel, and makes the target oddcore_panel_libraries, if all that the panel needs is there.

pkg_check_modules(sdl2 QUIET IMPORTED_TARGET sdl2)
pkg_check_modules(gl QUIET IMPORTED_TARGET gl)
# Dear ImGui has no build of its own, so each packager lays it out differently. Debian's has a file
# for pkg-config. That of conda-forge has one for CMake, which asks for back ends that we do not use.
pkg_check_modules(imgui QUIET imgui)
find_path(IMGUI_INCLUDE_DIR imgui.h HINTS ${imgui_INCLUDE_DIRS} PATH_SUFFIXES imgui)
find_path(IMGUI_BACKENDS_DIR imgui_impl_opengl2.h
          HINTS "${IMGUI_INCLUDE_DIR}" PATH_SUFFIXES backends NO_DEFAULT_PATH)
find_library(IMGUI_LIBRARY imgui HINTS ${imgui_LIBRARY_DIRS})

set(lacking "")
if(NOT sdl2_FOUND)
    list(APPEND lacking "SDL2 (libsdl2-dev)")
endif()
if(NOT gl_FOUND)
    list(APPEND lacking "OpenGL (libgl-dev)")
endif()
if(NOT IMGUI_INCLUDE_DIR OR NOT IMGUI_LIBRARY)
    list(APPEND lacking "Dear ImGui (libimgui-dev)")
elseif(NOT IMGUI_BACKENDS_DIR)
    list(APPEND lacking "Dear ImGui's back ends, which ${IMGUI_INCLUDE_DIR} does not have")
endif()
if(lacking)
    list(JOIN lacking " and " lacking)
    message(STATUS "The panel is left out: it needs ${lacking}.")
    return()
endif()

set(build_panel ON)
add_library(oddcore_panel_libraries INTERFACE IMPORTED)
target_include_directories(oddcore_panel_libraries INTERFACE
    "${IMGUI_INCLUDE_DIR}" "${IMGUI_BACKENDS_DIR}" ${imgui_INCLUDE_DIRS})
target_link_libraries(oddcore_panel_libraries INTERFACE
    "${IMGUI_LIBRARY}" ${imgui_LINK_LIBRARIES} PkgConfig::sdl2 PkgConfig::gl)
