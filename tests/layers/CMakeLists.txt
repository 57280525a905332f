# Each line names a layer, its library, and the layers that it links.
get_property(layers GLOBAL PROPERTY ODDCORE_LAYERS)
set(table "")
foreach(layer IN LISTS layers)
    get_target_property(links oddcore_${layer} LINK_LIBRARIES)
    list(FILTER links INCLUDE REGEX "^oddcore::")
    list(TRANSFORM links REPLACE "^oddcore::" "")
    list(JOIN links " " links)
    string(APPEND table "${layer}\t$<TARGET_FILE:oddcore_${layer}>\t${links}\n")
endforeach()
file(GENERATE OUTPUT layers.tsv CONTENT "${table}")

add_custom_target(oddcore_layers_tests DEPENDS oddcore_tools)
set_property(DIRECTORY PROPERTY LABELS layers)

add_test(NAME "layers: none calls into a layer that it does not link"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/calls.sh" layers.tsv)
add_test(NAME "layers: the manual has each with its links, and the public headers"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/manual.sh" layers.tsv "${PROJECT_SOURCE_DIR}")
