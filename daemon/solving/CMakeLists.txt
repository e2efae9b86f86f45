spotplan_library(spotplan_solving PUBLIC spotplan::solver)
