spotplan_library(spotplan_http PUBLIC spotplan_metrics spotplan_settings
                 PRIVATE spotplan_timeline Boost::headers Threads::Threads)
