spotplan_library(spotplan_http PUBLIC spotplan_metrics spotplan_reports spotplan_settings
                 PRIVATE spotplan_timeline Boost::headers Threads::Threads)
# A unity build includes each source as if it were a header, and GCC then objects to its file-local types.
target_compile_options(spotplan_http PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
