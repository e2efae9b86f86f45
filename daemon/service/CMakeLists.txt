spotplan_library(spotplan_service
                 PUBLIC spotplan_kafka spotplan_logging spotplan_metrics spotplan_plan spotplan_settings
                 PRIVATE spotplan_http spotplan_records spotplan_state spotplan_systemd Boost::headers Threads::Threads)
target_compile_definitions(spotplan_service PRIVATE SPOTPLAN_VERSION="${PROJECT_VERSION}")
