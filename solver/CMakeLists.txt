function(spotplan_solver_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(${name} STATIC ${sources})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_include_directories(
    ${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  target_link_options(${name} INTERFACE -pthread)
  spotplan_compile_options(${name})
  # The search is too slow to test unoptimised, whatever the build type. With sanitizers, -O1 builds in half the time.
  target_compile_options(${name} PRIVATE $<IF:$<BOOL:${SPOTPLAN_CHECKED}>,-O1,-O2> -fno-semantic-interposition)
  # A unit for each folder, so that its headers are parsed once. GCC would object to file-local types in such a unit.
  target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

spotplan_solver_library(spotplan_solver)
add_library(spotplan::solver ALIAS spotplan_solver)
set_target_properties(spotplan_solver PROPERTIES EXPORT_NAME solver)

# The checker sees nothing of the rules or the search, and the search nothing of the rules.
spotplan_layer(
  spotplan_solver
  FOLDER ${CMAKE_CURRENT_SOURCE_DIR}/src
  PARTS support
        testing
        check:support
        constraints
        rules:support,constraints
        explain:support,constraints,rules
        model:support
        build:support,constraints,rules,model
        bounds:support,model
        search:support,model,bounds
        finish:support,constraints,explain,model,bounds,search
        paper:support,rules
        orders
        fill
        sales:support,rules)

# The same library with its invariants checked: see src/model/invariant.hpp. A sanitizer build has only that one.
if(SPOTPLAN_CHECKED)
  target_compile_definitions(spotplan_solver PRIVATE SPOTPLAN_CHECKED)
  add_library(spotplan_solver_checked ALIAS spotplan_solver)
elseif(SPOTPLAN_TESTS)
  spotplan_solver_library(spotplan_solver_checked)
  target_compile_definitions(spotplan_solver_checked PRIVATE SPOTPLAN_CHECKED)
endif()
