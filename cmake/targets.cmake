# How every target of the project is declared.

function(spotplan_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${SPOTPLAN_WERROR}>:-Werror>)
endfunction()

# A library of this folder's sources, included as "folder/file.hpp". It may include only the libraries that it
# links. PARTS orders its subfolders: see layers.cmake.
function(spotplan_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE;PARTS")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${name} STATIC ${sources})
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH layer)
  target_include_directories(${name} PUBLIC ${layer})
  target_link_libraries(${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  spotplan_layer(${name} FOLDER ${CMAKE_CURRENT_SOURCE_DIR} PREFIX ${folder}/ PARTS ${arg_PARTS})
  spotplan_compile_options(${name})
endfunction()

# A Catch2 program of this folder's sources. The label "threaded" also runs it under ThreadSanitizer.
function(spotplan_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LINK;LABELS")
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name} PRIVATE CATCH_CONFIG_FAST_COMPILE)
  target_link_libraries(${name} PRIVATE Catch2::Catch2WithMain ${arg_LINK})
  spotplan_compile_options(${name})
  # Optimising Catch2's macros takes longer than running them.
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 600)
endfunction()

function(spotplan_add_folders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()
