# Apart from the tests, because plain enumeration is too slow unoptimised.
spotplan_library(spotplan_enumeration PUBLIC spotplan_solver_checked)
target_compile_options(spotplan_enumeration PRIVATE -O1)
set_target_properties(spotplan_enumeration PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
