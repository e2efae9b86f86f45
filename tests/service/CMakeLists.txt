spotplan_test(service_tests LINK spotplan_service spotplan_records spotplan_state PkgConfig::rdkafka LABELS threaded)
