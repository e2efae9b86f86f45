spotplan_library(spotplan_kafka PUBLIC spotplan_settings PRIVATE PkgConfig::rdkafka)
