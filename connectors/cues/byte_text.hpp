#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace spotplan {

// No value if the text has another character. Bits short of a whole last byte are dropped.
std::optional<std::string> from_hex(std::string_view text);
std::optional<std::string> from_base64(std::string_view text);  // Or its form for URLs; padded or not.

std::string to_base64(std::string_view bytes);

}  // namespace spotplan
