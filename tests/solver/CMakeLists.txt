spotplan_test(solver_tests LINK spotplan_enumeration)
# For the test hooks, the exact searches and the parts of the paper's method, which are not installed.
target_include_directories(solver_tests PRIVATE ${PROJECT_SOURCE_DIR}/solver/src)
target_compile_definitions(solver_tests PRIVATE SPOTPLAN_CHECKED)
set_target_properties(solver_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
