#pragma once

#include <string>

#include "settings/settings.hpp"

namespace spotplan {

// Every setting as YAML that `parse_settings` reads back, but with secrets hidden.
std::string describe(const Settings& settings);

}  // namespace spotplan
