# pip brings its own Python and nanobind. Any other build uses those of build/venv.
if(NOT SKBUILD AND NOT Python_EXECUTABLE)
  set(Python_EXECUTABLE ${PROJECT_SOURCE_DIR}/build/venv/bin/python)
endif()
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python module needs Python 3.10 or later with its headers. On Debian, "
                      "install python3-dev; outside pip, also run `make venv`.")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir COMMAND_ERROR_IS_FATAL ANY
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(chaindd_python NOMINSIZE NB_SUPPRESS_WARNINGS)
chaindd_sources(chaindd_python src)
target_compile_definitions(chaindd_python PRIVATE CHAINDD_VERSION="${PROJECT_VERSION}")
# g++ 12 takes an optional argument that was left out for one that is not initialised.
target_compile_options(chaindd_python PRIVATE $<$<CONFIG:Release>:-O2>
  $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_link_libraries(chaindd_python PRIVATE chaindd::io chaindd::viz)
# Calls into the static libraries are then direct, and no other module's symbols meet theirs.
target_link_options(chaindd_python PRIVATE LINKER:--exclude-libs,ALL)

# With links to the sources beside the module, this folder serves as PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/chaindd)
set_target_properties(chaindd_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS chaindd/*.py chaindd/*.pyi chaindd/py.typed chaindd/dd)
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
  install(TARGETS chaindd_python DESTINATION chaindd)
endif()

# Graphviz loads its plugins by name, so auditwheel would not see that a wheel needs them.
if(CHAINDD_BUNDLE_GRAPHVIZ)
  set(plugins ${CHAINDD_GRAPHVIZ_LIBDIR}/graphviz)
  file(GLOB list ${plugins}/config[0-9]*)
  file(READ ${list} config)
  string(REGEX MATCHALL "libgvplugin_(core|dot_layout|neato_layout|pango)[.][^\n]*(\n[\t#][^\n]*)*\n}"
         entries "${config}")
  foreach(entry IN LISTS entries)
    string(REGEX MATCH "^[^ ]+" name "${entry}")
    file(REAL_PATH ${plugins}/${name} library)
    install(FILES ${library} DESTINATION chaindd/graphviz RENAME ${name})
  endforeach()
  cmake_path(GET list FILENAME name)
  list(JOIN entries "\n" config)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${name} "${config}\n")
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} DESTINATION chaindd/graphviz)
endif()

if(CHAINDD_BUILD_TESTS)
  set(CHAINDD_PYTHON ${Python_EXECUTABLE})
  chaindd_pytest(tests)
  chaindd_pytest(tests/install install)
  get_property(tests DIRECTORY PROPERTY TESTS)
  set_tests_properties(${tests} PROPERTIES
    ENVIRONMENT_MODIFICATION PYTHONPATH=set:${CMAKE_CURRENT_BINARY_DIR})
endif()
