cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(chaindd GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(chaindd)
else()
  find_package(chaindd REQUIRED)
endif()

add_executable(app app.cpp)
target_link_libraries(app PRIVATE chaindd::chaindd)

if(LOADER)
  add_executable(loader loader.cpp)
  target_link_libraries(loader PRIVATE chaindd::io)
endif()

if(TARGET chaindd::viz)
  add_executable(picture picture.cpp)
  target_link_libraries(picture PRIVATE chaindd::viz)
endif()
