file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(spotplan_solver STATIC ${sources})
add_library(spotplan::solver ALIAS spotplan_solver)
set_target_properties(spotplan_solver PROPERTIES EXPORT_NAME solver POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
target_include_directories(
  spotplan_solver
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
spotplan_compile_options(spotplan_solver)
# The search is too slow to test unoptimised, whatever the build type.
target_compile_options(spotplan_solver PRIVATE -O2 -fno-semantic-interposition)
