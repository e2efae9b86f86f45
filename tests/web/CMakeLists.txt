spotplan_test(web_tests LINK spotplan_http spotplan_json Boost::headers LABELS threaded)
