#pragma once

#include <string>
#include <string_view>

#include "settings/settings.hpp"
#include "text/errors.hpp"

namespace spotplan {

// Each throws an InputError with one line for each fault: "FILE:LINE: KEY: cause".
Settings load_settings(const std::string& path);
Settings parse_settings(std::string_view yaml, const std::string& file_name);

ListenAddress parse_listen_address(std::string_view text);  // Throws InputError.

}  // namespace spotplan
