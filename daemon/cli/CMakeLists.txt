spotplan_library(spotplan_cli PUBLIC spotplan_files spotplan_formats spotplan_settings PRIVATE CLI11::CLI11)
target_compile_definitions(spotplan_cli PRIVATE SPOTPLAN_VERSION="${PROJECT_VERSION}")
