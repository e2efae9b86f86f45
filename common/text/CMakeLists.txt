spotplan_library(spotplan_text PUBLIC spotplan::solver PRIVATE absl::time)
