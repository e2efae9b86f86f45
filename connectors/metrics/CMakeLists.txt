spotplan_library(spotplan_metrics PUBLIC spotplan_messages PRIVATE spotplan_text prometheus-cpp::core)
target_compile_definitions(spotplan_metrics PRIVATE SPOTPLAN_VERSION="${PROJECT_VERSION}")
