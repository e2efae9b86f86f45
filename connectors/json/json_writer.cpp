#include "json/json_writer.hpp"
