#pragma once

#include "enumeration/score.hpp"

namespace spotplan::enumeration {

// Builds the worked examples. Times are seconds after 20:00:00.
struct Station {
  Instance instance;

  Station() {
    instance.breaks.reserve(16);  // The references that are handed out stay valid.
    instance.commercials.reserve(16);
  }

  static Length lasting(int seconds) { return std::chrono::seconds{seconds}; }
  [[nodiscard]] Time at(int seconds) const { return top_of_the_hour(instance) + lasting(seconds); }

  Break& add_break(const std::string& id, int start, int end, const std::string& channel = "NEWS") {
    return instance.breaks.emplace_back(Break{id, channel, at(start), at(end)});
  }

  Commercial& add_commercial(const std::string& id, int duration, int due) {
    return instance.commercials.emplace_back(Commercial{id, lasting(duration), at(due)});
  }
};

}  // namespace spotplan::enumeration
