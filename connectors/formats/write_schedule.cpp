#include "formats/write_schedule.hpp"
