# Apart from the solver's other tests, which would take too long under ThreadSanitizer.
spotplan_test(solver_thread_tests LINK spotplan_enumeration LABELS threaded)
