spotplan_library(spotplan_cues PUBLIC spotplan_messages PRIVATE spotplan_text Boost::headers)
