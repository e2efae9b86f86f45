spotplan_library(spotplan_service
                 PUBLIC spotplan_kafka spotplan_logging spotplan_metrics spotplan_plan spotplan_settings
                 PRIVATE spotplan_http spotplan_outlook spotplan_records spotplan_state spotplan_systemd
                         Boost::headers Threads::Threads
                 PARTS runtime                              # The loop, threads and alarms.
                       cluster:runtime                      # The topics: made, checked and watched.
                       output:runtime,cluster               # What a transaction holds, as records.
                       planning:runtime,output              # One plan, its clock and its solves.
                       store:runtime,cluster,output         # Restores a partition, and commits for it.
                       partition:runtime,cluster,output,planning,store)  # The group, and what each partition does when.
target_compile_definitions(spotplan_service PRIVATE SPOTPLAN_VERSION="${PROJECT_VERSION}")
