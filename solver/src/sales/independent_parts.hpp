#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "sales/break_finder.hpp"

namespace spotplan::sales {

// Some of an instance's breaks and commercials, by their index.
struct Selection {
  std::vector<std::size_t> breaks;
  std::vector<std::size_t> commercials;
};

// Finds the part of an instance that an ask can affect. No commercial outside it could use one of its breaks, and no
// rule reaches across its edge, so the rest leaves out the same weight with the ask as without it.
// Channels belong together if a commercial, a link or an order spans them. On those, so do overlapping stretches of
// time in which a commercial could air or limit others. The search's own parts are finer, but come from
// every commercial's list of breaks, which for a week takes longer to make than a quote.
class IndependentParts {
 public:
  IndependentParts(const Instance& instance, const BreakFinder& finder);

  [[nodiscard]] Selection part_of(const std::vector<Commercial>& ask) const;

 private:
  // The channels, and after them the links and orders.
  struct Nodes {
    std::unordered_map<std::string_view, std::size_t> links;
    std::unordered_map<std::string_view, std::size_t> orders;
    std::vector<std::size_t> parents;  // A union-find forest.

    std::size_t root(std::size_t node);
    std::size_t named(std::unordered_map<std::string_view, std::size_t>& names, std::string_view name);
  };
  struct Stretch {
    std::size_t commercial = 0;
    std::size_t node = 0;
    TimeSpan span;
  };

  // Nothing if the commercial has no break in its time, and no link.
  std::optional<Stretch> add(const Commercial& commercial, std::size_t index, Nodes& nodes) const;

  const Instance& instance_;
  const BreakFinder& finder_;
  Nodes nodes_;
  std::vector<Stretch> stretches_;  // In order of start.
};

}  // namespace spotplan::sales
