# Puts commands into the program. For each NAME, the library defines `void add_NAME_command(Command& program)`.
function(spotplan_commands library)
  set_property(GLOBAL APPEND PROPERTY spotplan_command_libraries ${library})
  set_property(GLOBAL APPEND PROPERTY spotplan_command_names ${ARGN})
endfunction()

spotplan_add_folders()

get_property(libraries GLOBAL PROPERTY spotplan_command_libraries)
get_property(names GLOBAL PROPERTY spotplan_command_names)
list(SORT names)
foreach(name IN LISTS names)
  string(APPEND declarations "void add_${name}_command(Command& program);\n")
  string(APPEND calls "  add_${name}_command(program);\n")
endforeach()
configure_file(all_commands.hpp.in all_commands.hpp @ONLY)

add_executable(spotplan main.cpp)
target_include_directories(spotplan PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(spotplan PRIVATE spotplan_cli ${libraries})
set_target_properties(spotplan PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
spotplan_compile_options(spotplan)
