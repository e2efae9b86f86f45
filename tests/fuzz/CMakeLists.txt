# scripts/fuzz builds the programs, with Clang. Other builds only make sure that they still compile.
function(spotplan_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
    add_executable(${name} ${arg_SOURCES})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${arg_SOURCES})
  endif()
  target_link_libraries(${name} PRIVATE ${arg_LINK})
  spotplan_compile_options(${name})
endfunction()

spotplan_fuzzer(fuzz_plan SOURCES fuzz_plan.cpp LINK spotplan_plan_rig)
spotplan_fuzzer(fuzz_readers SOURCES fuzz_readers.cpp read_text.cpp read_files.cpp
                        ${PROJECT_SOURCE_DIR}/connectors/http/request_target.cpp  # Without the server, which is slow to build.
                LINK spotplan_cues spotplan_files spotplan_settings Boost::headers)
