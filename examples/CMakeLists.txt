# The benchmarks record this program, so it is built without the tests too.
if(TARGET chaindd::buddy)
  add_executable(chaindd-loops loops.cpp)
  chaindd_warnings(chaindd-loops)
  target_link_libraries(chaindd-loops PRIVATE chaindd::buddy)
endif()

if(NOT CHAINDD_BUILD_TESTS)
  return()
endif()

foreach(example reachability adders independent_sets)
  add_executable(example_${example} ${example}.cpp)
  chaindd_warnings(example_${example})
  target_link_libraries(example_${example} PRIVATE chaindd::chaindd)
endforeach()

# The manual's C++ blocks, in order, are the body of one function.
set(manual ${PROJECT_SOURCE_DIR}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
file(READ ${manual} text)
string(REPLACE ";" "<semicolon>" text "${text}")
string(REGEX MATCHALL "```cpp\n[^`]*" blocks "${text}")
string(REGEX REPLACE ";?```cpp\n" "" tutorial "${blocks}")
string(REPLACE "<semicolon>" ";" tutorial "${tutorial}")
configure_file(tests/tutorial.cpp.in tutorial.cpp @ONLY)
add_executable(example_tutorial ${CMAKE_CURRENT_BINARY_DIR}/tutorial.cpp)
chaindd_warnings(example_tutorial)
target_link_libraries(example_tutorial PRIVATE chaindd::chaindd)

chaindd_pytest(tests)
