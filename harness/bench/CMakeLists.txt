find_package(benchmark REQUIRED)

add_executable(chaindd-bench)
chaindd_sources(chaindd-bench src)
# The peers follow the same plan as the library's executor.
target_include_directories(chaindd-bench PRIVATE src ${PROJECT_SOURCE_DIR}/lib/io/src)
target_link_libraries(chaindd-bench PRIVATE chaindd_harness benchmark::benchmark)

function(add_peer folder is_found definition)
  if(is_found)
    chaindd_sources(chaindd-bench ${folder})
    target_compile_definitions(chaindd-bench PRIVATE ${definition})
    target_link_libraries(chaindd-bench PRIVATE ${ARGN})
  else()
    message(WARNING "The benchmarks leave out ${folder}, which was not found")
  endif()
endfunction()

find_library(BUDDY_LIBRARY NAMES libbdd.a bdd)
add_peer(buddy ${BUDDY_LIBRARY} CHAINDD_HAS_BUDDY ${BUDDY_LIBRARY})

find_package(lace CONFIG QUIET)
find_package(sylvan 1.8 CONFIG QUIET)
add_peer(sylvan "${sylvan_FOUND}" CHAINDD_HAS_SYLVAN sylvan::sylvan)

find_program(ABC_PROGRAM NAMES berkeley-abc yosys-abc)
add_peer(abc ${ABC_PROGRAM} CHAINDD_ABC="${ABC_PROGRAM}")

# CUDD and OxiDD are in the Python packages of `make venv`.
if(NOT Python_EXECUTABLE)
  set(Python_EXECUTABLE ${PROJECT_SOURCE_DIR}/build/venv/bin/python)
endif()
find_package(Python 3.10 COMPONENTS Interpreter Development.Embed)
if(Python_FOUND)
  file(GLOB cudd ${Python_SITEARCH}/dd/cudd.*.so)
  file(GLOB oxidd ${Python_SITEARCH}/oxidd/_oxidd.*.so)
  target_compile_definitions(chaindd-bench PRIVATE CHAINDD_SITE_PACKAGES="${Python_SITEARCH}")
endif()
# The module has no soname, so the linker must get its whole path as it is.
add_peer(cudd "${cudd}" CHAINDD_HAS_CUDD -Wl,${cudd} Python::Python m)
add_peer(oxidd "${oxidd}" CHAINDD_HAS_OXIDD Python::Python)
# dd's module counts on the program to have loaded these.
target_link_options(chaindd-bench PRIVATE LINKER:--no-as-needed)
