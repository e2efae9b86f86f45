spotplan_library(spotplan_messages PUBLIC spotplan::solver)
