#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "document/node.hpp"
#include "document/problems.hpp"

namespace spotplan {

// One JSON value in UTF-8, nested at most `most_nesting` deep. Throws SyntaxError, an InputError.
Node parse_json(std::string_view text, std::size_t most_nesting = max_nesting);

// Is offered each object of `{"name": [{...}, ...]}` as soon as it is parsed. One that it takes is left out of the
// tree, so that a large file is never a tree all at once.
using Harvest = std::function<bool(const std::string& name, const Node& object)>;

// The value at the front of `text`, which then holds what follows it. `line` counts along.
Node parse_next_json(std::string_view& text, int& line, std::size_t most_nesting = max_nesting,
                     const Harvest& harvest = {});

}  // namespace spotplan
