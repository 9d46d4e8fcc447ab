find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CHAINDD_GRAPHVIZ REQUIRED IMPORTED_TARGET libgvc)

add_library(chaindd_viz)
add_library(chaindd::viz ALIAS chaindd_viz)
chaindd_sources(chaindd_viz src)
set_target_properties(chaindd_viz PROPERTIES EXPORT_NAME viz OUTPUT_NAME chaindd-viz
  POSITION_INDEPENDENT_CODE ON)
target_include_directories(chaindd_viz
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(chaindd_viz
  PUBLIC chaindd::chaindd
  PRIVATE fmt::fmt PkgConfig::CHAINDD_GRAPHVIZ)

# The explorer's page, style and scripts become one string, so the library needs no files.
function(read_explorer variable)
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/explorer/)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(APPEND whole "${text}")
  endforeach()
  set(${variable} "${whole}" PARENT_SCOPE)
endfunction()
read_explorer(STYLE explorer.css)
read_explorer(SCRIPT dom.js card.js camera.js stage.js map.js slider.js comparison.js player.js
  stepper.js moves.js live.js main.js)
read_explorer(page page.html)
string(CONFIGURE "${page}" page @ONLY)
file(CONFIGURE OUTPUT generated/explorer_page.inc CONTENT "R\"page(@page@)page\"" @ONLY)
target_include_directories(chaindd_viz PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_compile_options(chaindd_viz PRIVATE -Wno-overlength-strings)

# The paper's figures belong to the program and are not installed as a library.
add_library(chaindd_figures STATIC)
chaindd_sources(chaindd_figures figures)
target_include_directories(chaindd_figures PUBLIC figures PRIVATE src)
target_link_libraries(chaindd_figures PUBLIC chaindd::viz)

if(CHAINDD_BUILD_TESTS)
  chaindd_gtest(viz_tests FOLDERS tests LIBRARIES chaindd::viz)
  target_include_directories(viz_tests PRIVATE src)
endif()
