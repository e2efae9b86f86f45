# scripts/fuzz builds the program, with Clang. Other builds only make sure that it still compiles.
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzz_plan fuzz_plan.cpp)
  target_link_options(fuzz_plan PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzz_plan OBJECT fuzz_plan.cpp)
endif()
target_link_libraries(fuzz_plan PRIVATE spotplan_plan_rig)
spotplan_compile_options(fuzz_plan)
