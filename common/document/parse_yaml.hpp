#pragma once

#include <string_view>
#include <vector>

#include "document/node.hpp"

namespace spotplan {

inline constexpr std::size_t max_yaml_bytes = std::size_t{8} << 20U;

// Each document of the text that is not empty, with aliases and merge keys (<<) resolved. Throws SyntaxError.
std::vector<Node> parse_yaml(std::string_view text);

}  // namespace spotplan
