#pragma once

#include <string>
#include <string_view>

namespace spotplan {

// Percent-encodes `/`, `%` and control characters, so that no two keys made of such parts collide.
std::string encode_key_part(std::string_view text);
std::string decode_key_part(std::string_view part);

}  // namespace spotplan
