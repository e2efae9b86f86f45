# The page's files are compiled into the program, so there is nothing to install or to lose.
function(read_page_files variable)
  set(joined "")
  foreach(name IN LISTS ARGN)
    file(READ page/${name} text)
    string(APPEND joined "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/${name})
  endforeach()
  set(${variable} "${joined}" PARENT_SCOPE)
endfunction()

read_page_files(page_head head.html)
read_page_files(page_body body.html)
read_page_files(page_style frame.css chart.css reports.css)
read_page_files(page_script text.js model.js chart.js panels.js search.js reports.js days.js live.js main.js)
configure_file(page_text.hpp.in page_text.hpp @ONLY)

spotplan_library(spotplan_timeline PUBLIC spotplan_json spotplan_messages spotplan_reports spotplan_text)
target_include_directories(spotplan_timeline PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
