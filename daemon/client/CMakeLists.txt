spotplan_library(spotplan_client PUBLIC spotplan_json spotplan_kafka spotplan_plan
                 PRIVATE spotplan_cli spotplan_outlook spotplan_service spotplan_state)
spotplan_commands(spotplan_client send show)
