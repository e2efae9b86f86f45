cmake_minimum_required(VERSION 3.25)
project(spotplan VERSION 1.1.0 LANGUAGES CXX DESCRIPTION "Schedules television commercials from Kafka events")

# A project that pulls this one in with FetchContent wants the solver, not Kafka.
option(SPOTPLAN_DAEMON "Build the spotplan program as well as the solver library" ${PROJECT_IS_TOP_LEVEL})
option(SPOTPLAN_INSTALL "Add the install rules and the Debian package" ${PROJECT_IS_TOP_LEVEL})
option(SPOTPLAN_TESTS "Build the tests and the benchmark drivers" OFF)
option(SPOTPLAN_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/layers.cmake)
include(cmake/targets.cmake)

add_subdirectory(solver)
if(SPOTPLAN_DAEMON)
  include(cmake/dependencies.cmake)
  add_subdirectory(common)
  add_subdirectory(config)
  add_subdirectory(connectors)
  add_subdirectory(daemon)
  if(SPOTPLAN_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(bench)
  endif()
endif()

spotplan_enforce_layers()

if(SPOTPLAN_INSTALL)
  include(cmake/install_solver.cmake)
  if(SPOTPLAN_DAEMON)
    add_subdirectory(packaging)
  endif()
endif()
