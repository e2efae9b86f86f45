spotplan_library(spotplan_bxf PUBLIC spotplan_json PRIVATE Boost::headers pugixml::pugixml)
