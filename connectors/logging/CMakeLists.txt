spotplan_library(spotplan_logging PUBLIC spotplan_settings PRIVATE spotplan_json spdlog::spdlog)
