#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace spotplan {

// The positions of the keys, least key first, and equal keys in their order. It takes linear time, and has no branch
// that depends on a key: on small inputs, wrong guesses at those are most of the time that std::sort takes.
std::vector<int> order_by_key(std::span<const std::int64_t> keys);

}  // namespace spotplan
