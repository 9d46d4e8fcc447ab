find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)

# These tests compile the library again, with the assertions that a release leaves out.
chaindd_gtest(lib_tests FOLDERS . ../src
  LIBRARIES GMP::gmpxx TBB::tbb rapidcheck Threads::Threads)
target_include_directories(lib_tests PRIVATE . ../include ../src)
target_compile_options(lib_tests PRIVATE -UNDEBUG)
set_property(SOURCE cdd/version_test.cpp PROPERTY
  COMPILE_DEFINITIONS CHAINDD_TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(lib_tests PROPERTIES ENVIRONMENT RC_PARAMS=seed=2018 COST 100)
# Optimising the tests fully takes longer than it saves.
target_compile_options(lib_tests PRIVATE $<$<CONFIG:Release>:-O1>)
