# Apart from the tests: the fuzzer has no use for Catch2.
spotplan_library(spotplan_plan_rig PUBLIC spotplan_state spotplan_records spotplan_cues)
