spotplan_library(spotplan_settings PUBLIC spotplan_document PRIVATE yaml-cpp)
