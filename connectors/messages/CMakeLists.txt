spotplan_library(spotplan_messages PUBLIC spotplan::solver)
# Only a program that fills breaks should have to link the rules.
set_source_files_properties(add_fill.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
