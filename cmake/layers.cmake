# Makes an include that goes against the layers fail the build. The include path cannot: it is a whole top folder.

# Declares a library as a layer. Others include its files under PREFIX, if they link it. Each of PARTS is a subfolder
# and the subfolders that it may include, as in "events:state,clock". Files at the top may include them all.
function(spotplan_layer target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FOLDER;PREFIX" "PARTS")
  set_target_properties(${target} PROPERTIES LAYER_FOLDER ${arg_FOLDER} LAYER_PREFIX "${arg_PREFIX}"
                                             LAYER_PARTS "${arg_PARTS}")
  set_property(GLOBAL APPEND PROPERTY spotplan_layers ${target})
endfunction()

# The prefixes of the layers that a target links, and of those that they pass on.
function(spotplan_linked_prefixes target result)
  get_property(layers GLOBAL PROPERTY spotplan_layers)
  get_property(pending TARGET ${target} PROPERTY LINK_LIBRARIES)
  set(prefixes "")
  while(pending)
    list(POP_FRONT pending library)
    if(library IN_LIST layers)
      get_property(prefix TARGET ${library} PROPERTY LAYER_PREFIX)
      get_property(passed_on TARGET ${library} PROPERTY INTERFACE_LINK_LIBRARIES)
      list(APPEND prefixes ${prefix})
      list(APPEND pending ${passed_on})
    endif()
  endwhile()
  list(REMOVE_DUPLICATES prefixes)
  set(${result} ${prefixes} PARENT_SCOPE)
endfunction()

# Call it once all targets are declared.
function(spotplan_enforce_layers)
  get_property(layers GLOBAL PROPERTY spotplan_layers)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/check_includes.cmake)
  foreach(target IN LISTS layers)
    get_property(folder TARGET ${target} PROPERTY LAYER_FOLDER)
    get_property(prefix TARGET ${target} PROPERTY LAYER_PREFIX)
    get_property(parts TARGET ${target} PROPERTY LAYER_PARTS)
    spotplan_linked_prefixes(${target} linked)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.[ch]pp)
    set(stamp ${PROJECT_BINARY_DIR}/${target}.includes-checked)
    add_custom_command(
      OUTPUT ${stamp}
      COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DPREFIX=${prefix} "-DLINKED=${linked}" "-DPARTS=${parts}" -P ${script}
      COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
      DEPENDS ${files} ${script}
      COMMENT "Checking the includes of ${target}"
      VERBATIM)
    add_custom_target(${target}_includes DEPENDS ${stamp})
    add_dependencies(${target} ${target}_includes)
  endforeach()
endfunction()
