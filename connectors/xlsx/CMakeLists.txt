spotplan_library(spotplan_xlsx PUBLIC spotplan_csv PRIVATE EXPAT::EXPAT PkgConfig::zip)
