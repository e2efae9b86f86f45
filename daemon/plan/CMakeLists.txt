spotplan_library(
  spotplan_plan
  PUBLIC spotplan_messages spotplan_settings spotplan_solving
  PRIVATE Boost::headers spotplan_records
  PARTS state
        problem:state
        orders:state
        clock:state,problem,orders
        events:state,problem,orders,clock
        reserve:state,problem
        solve:state,problem,orders,clock
        publish:state,problem,orders,solve
        restore:state,publish)
