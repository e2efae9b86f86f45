spotplan_library(spotplan_document PUBLIC spotplan_text PRIVATE yaml-cpp)
