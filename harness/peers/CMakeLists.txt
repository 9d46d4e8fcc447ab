# One shared library per peer, which the program loads for `--package`. Each is built if its package
# is found. Nothing links them, so no peer is ever needed.
add_custom_target(peers)

function(add_peer name)
  add_library(peer_${name} MODULE)
  chaindd_sources(peer_${name} ${name})
  target_include_directories(peer_${name} PRIVATE . ../src
    $<TARGET_PROPERTY:chaindd_io,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(peer_${name} PRIVATE ${ARGN})
  # A static package then calls its own functions directly, as it would in a program.
  target_link_options(peer_${name} PRIVATE LINKER:--exclude-libs,ALL)
  set_target_properties(peer_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${CHAINDD_PEERS_BUILT} BUILD_WITH_INSTALL_RPATH ON
    INSTALL_RPATH $ORIGIN INSTALL_RPATH_USE_LINK_PATH ON)
  add_dependencies(peers peer_${name})
endfunction()

find_library(BUDDY_LIBRARY bdd)
if(BUDDY_LIBRARY)
  add_peer(buddy ${BUDDY_LIBRARY})
endif()

find_package(lace CONFIG QUIET)
find_package(sylvan 1.8 CONFIG QUIET)
if(sylvan_FOUND)
  add_peer(sylvan sylvan::sylvan)
endif()

# An installed CUDD comes first. Otherwise there is the one inside the module of the Python package
# dd, which `make venv` installs. That is compiled without optimisation, and counts on its program to
# have loaded Python and the maths library.
include(CheckCXXSourceCompiles)
find_library(CUDD_LIBRARY cudd)
if(CUDD_LIBRARY)
  block(PROPAGATE cudd_fits)
    set(CMAKE_REQUIRED_LINK_OPTIONS -shared)
    set(CMAKE_REQUIRED_LIBRARIES ${CUDD_LIBRARY} m)
    check_cxx_source_compiles([[extern "C" int Cudd_Init(); int main() { return Cudd_Init(); }]] cudd_links)
    set(cudd_fits ${cudd_links})
    unset(cudd_links CACHE)
  endblock()
  if(NOT cudd_fits)
    message(WARNING "${CUDD_LIBRARY} is left out: it is not position-independent code")
  endif()
endif()
if(NOT Python_EXECUTABLE)
  set(Python_EXECUTABLE ${PROJECT_SOURCE_DIR}/build/venv/bin/python)
endif()
find_package(Python 3.10 COMPONENTS Interpreter Development.Embed)
file(GLOB dd_module ${Python_SITEARCH}/dd/cudd.*.so)
if(cudd_fits)
  add_peer(cudd ${CUDD_LIBRARY} m)
elseif(Python_FOUND AND dd_module)
  configure_file(${dd_module} ${CHAINDD_PEERS_BUILT}/libdd-cudd.so COPYONLY)
  add_peer(cudd -L${CHAINDD_PEERS_BUILT} dd-cudd Python::Python m)
  target_link_options(peer_cudd PRIVATE LINKER:--no-as-needed)
  target_compile_definitions(peer_cudd PRIVATE CHAINDD_CUDD_OF_DD)
endif()

# These take a minute to compile, so only the target `peers` asks for them.
find_program(CARGO_PROGRAM cargo HINTS $ENV{HOME}/.cargo/bin)
if(CARGO_PROGRAM)
  execute_process(COMMAND ${CARGO_PROGRAM} --version OUTPUT_VARIABLE cargo_version)
  string(REGEX MATCH "[0-9.]+" cargo_version "${cargo_version}")
endif()
if(cargo_version VERSION_GREATER_EQUAL 1.91)
  add_custom_target(peer_rust VERBATIM WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/rust
    COMMAND ${CARGO_PROGRAM} build --quiet --release --target-dir ${PROJECT_BINARY_DIR}/rust
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${PROJECT_BINARY_DIR}/rust/release/libchaindd_peers.so
            ${CHAINDD_PEERS_BUILT}/rust.so)
else()
  add_custom_target(peer_rust VERBATIM
    COMMAND ${CMAKE_COMMAND} -E echo "OxiDD and ruddy are left out: they need cargo 1.91 or later")
endif()
add_dependencies(peers peer_rust)

# They are installed with the program, but belong to others and so stay out of the .deb.
install(DIRECTORY ${CHAINDD_PEERS_BUILT}/ DESTINATION ${CHAINDD_PEERS_INSTALLED} COMPONENT peers OPTIONAL)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};chaindd;Unspecified;/" CACHE INTERNAL "")
