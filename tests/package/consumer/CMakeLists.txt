# Another project that uses the solver: from a git URL if SPOTPLAN_GIT is set, or else as installed.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(SPOTPLAN_GIT)
  include(FetchContent)
  FetchContent_Declare(spotplan GIT_REPOSITORY ${SPOTPLAN_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(spotplan)
else()
  find_package(spotplan 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE spotplan::solver)
