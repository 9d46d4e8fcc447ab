find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)

chaindd_gtest(lib_tests FOLDERS . LIBRARIES chaindd rapidcheck Threads::Threads)
target_include_directories(lib_tests PRIVATE . ../src)
set_property(SOURCE cdd/version_test.cpp PROPERTY
  COMPILE_DEFINITIONS CHAINDD_TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(lib_tests PROPERTIES ENVIRONMENT RC_PARAMS=seed=2018 COST 100)
# Optimising the tests fully takes longer than it saves.
target_compile_options(lib_tests PRIVATE $<$<CONFIG:Release>:-O1>)
