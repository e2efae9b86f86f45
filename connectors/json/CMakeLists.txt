spotplan_library(spotplan_json PUBLIC spotplan_document spotplan_messages PRIVATE Boost::json)
