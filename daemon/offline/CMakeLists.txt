# The commands that need neither a broker nor a running plan.
spotplan_library(spotplan_offline PRIVATE spotplan_cli spotplan_kafka spotplan_solving)
spotplan_commands(spotplan_offline solve check generate config)
