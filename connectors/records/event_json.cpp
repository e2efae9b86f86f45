#include "records/event_json.hpp"
