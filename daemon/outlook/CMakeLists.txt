# The reports of a running plan, for the commands and for the daemon's site.
spotplan_library(spotplan_outlook PUBLIC spotplan_plan spotplan_reports)
