#pragma once

#include <string>
#include <string_view>

#include "messages/schedule_view.hpp"

namespace spotplan {

// With a copy, the spot names it and has its `meta` over the commercial's.
SpotView spot_view_of(const Commercial& commercial, Time start, const Copy* copy = nullptr);

// The members of `over`, after those of `base` that it does not have. Each is a compact JSON object, or empty.
std::string merged_meta(std::string_view base, std::string_view over);

}  // namespace spotplan
