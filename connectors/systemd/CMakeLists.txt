spotplan_library(spotplan_systemd PRIVATE spotplan_text PkgConfig::systemd)
