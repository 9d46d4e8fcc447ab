include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/chaindd)

# The .pc files find the prefix from their own place, so an installation can be moved.
set(pc_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_to_include ${pc_dir} ${CMAKE_INSTALL_FULL_INCLUDEDIR})

# Each library is an export of its own, so that users of the first need nothing for the second.
function(chaindd_install_library target name folder)
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  install(TARGETS ${target} EXPORT ${name}-targets)
  install(EXPORT ${name}-targets NAMESPACE chaindd:: DESTINATION ${package_dir})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder}/include/ TYPE INCLUDE)
  configure_file(${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

chaindd_install_library(chaindd chaindd lib)
if(TARGET chaindd_io)
  chaindd_install_library(chaindd_io chaindd-io lib/io)
  set_target_properties(chaindd_io PROPERTIES INSTALL_RPATH "$ORIGIN")
endif()

# The layers have the names of other packages' headers and libraries, so they get folders of ours.
if(TARGET chaindd_buddy)
  file(RELATIVE_PATH pc_to_layers ${pc_dir} ${CMAKE_INSTALL_PREFIX}/lib/chaindd)
  file(RELATIVE_PATH layers_to_lib ${CMAKE_INSTALL_PREFIX}/lib/chaindd ${CMAKE_INSTALL_FULL_LIBDIR})
  foreach(layer buddy cudd)
    get_target_property(library chaindd_${layer} OUTPUT_NAME)
    set_target_properties(chaindd_${layer} PROPERTIES INSTALL_RPATH "$ORIGIN/${layers_to_lib}")
    target_link_options(chaindd_${layer} INTERFACE
      $<INSTALL_INTERFACE:-Wl,-rpath,$<INSTALL_PREFIX>/lib/chaindd>)
    install(TARGETS chaindd_${layer} EXPORT chaindd-targets DESTINATION lib/chaindd)
    configure_file(chaindd-layer.pc.in chaindd-${layer}.pc @ONLY)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/chaindd-${layer}.pc
            DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
  endforeach()
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/lib/compat/include/
          DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/chaindd)
endif()

configure_package_config_file(chaindd-config.cmake.in chaindd-config.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(chaindd-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/chaindd-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/chaindd-config-version.cmake
              ${PROJECT_SOURCE_DIR}/cmake/FindGMP.cmake
        DESTINATION ${package_dir})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)

if(NOT CHAINDD_BUILD_TOOLS)
  return()
endif()

chaindd_install_library(chaindd_viz chaindd-viz viz)
if(BUILD_SHARED_LIBS)
  file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(chaindd_program PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
  set_target_properties(chaindd_viz PROPERTIES INSTALL_RPATH "$ORIGIN")
endif()
install(TARGETS chaindd_program chaindd-http)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/experiments DESTINATION ${CMAKE_INSTALL_DATADIR}/chaindd)
file(GLOB scripts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/plots/*.py ${PROJECT_SOURCE_DIR}/plots/*.css)
install(FILES ${scripts} DESTINATION ${CMAKE_INSTALL_DATADIR}/chaindd/plots)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CITATION.cff TYPE DOC)

# The program writes these from its own tables of commands and options.
install(CODE "
  execute_process(COMMAND_ERROR_IS_FATAL ANY
    COMMAND \"$<TARGET_FILE:chaindd_program>\" generate man
            --output \"${CMAKE_CURRENT_BINARY_DIR}/chaindd.1\"
    COMMAND \"$<TARGET_FILE:chaindd_program>\" generate bash-completion
            --output \"${CMAKE_CURRENT_BINARY_DIR}/chaindd.bash\")")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/chaindd.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/chaindd.bash RENAME chaindd
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The chaindd authors" CACHE STRING "The maintainer that the .deb names")
set(CPACK_PACKAGE_DESCRIPTION
  "A C++ library for BDDs and ZDDs with chain reduction, and a program that measures\nand draws them.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What dpkg-shlibdeps cannot see: the plots, a font for pictures, fetch-data, and what the headers
# and the static libraries need.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3 (>= 3.10), python3-matplotlib, fonts-dejavu-core, \
curl, ca-certificates, libgmp-dev, libtbb-dev, libfmt-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgraphviz-dev, pkgconf")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, slurm-client, texlive-pictures")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)

if(CHAINDD_BUILD_TESTS)
  chaindd_pytest(tests install)
endif()
