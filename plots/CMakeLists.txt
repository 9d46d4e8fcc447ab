if(CHAINDD_BUILD_TESTS)
  chaindd_pytest(tests)
endif()
