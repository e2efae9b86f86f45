# What a seller asks, of files or of the running plan.
spotplan_library(spotplan_sales PRIVATE spotplan_cli spotplan_client spotplan_offline spotplan_outlook spotplan_solving)
spotplan_commands(spotplan_sales quote report)
