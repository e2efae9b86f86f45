#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "constraints/constraints.hpp"
#include "spotplan/schedule.hpp"
#include "support/wording.hpp"

namespace spotplan::explain {

// The schedule that is being explained, and the constraints on it by commercial and by break.
class ExplainContext {
 public:
  struct LimitedPart {
    const AirtimeLimit* limit = nullptr;
    const AirtimeLimit::Part* part = nullptr;
  };
  struct OnCommercial {
    std::vector<std::pair<const ConflictGroup*, Length>> groups;  // With its distance in each.
    const AllowedPlaces* places = nullptr;
    const CountLimit* count_limit = nullptr;
    const Link* link = nullptr;
  };
  struct OnBreak {
    std::vector<LimitedPart> limited_parts;
    const SpotLimit* spot_limit = nullptr;
  };

  ExplainContext(const Instance& explained, const Constraints& constraints,
                 const std::vector<std::vector<Spot>>& spots);

  [[nodiscard]] const OnCommercial& on(const Commercial& commercial) const {
    return on_commercials_.empty() ? free_commercial_ : on_commercials_[index_of(commercial)];
  }
  [[nodiscard]] const OnBreak& on(const Break& slot) const {
    return on_breaks_.empty() ? free_break_ : on_breaks_[index_of(slot)];
  }
  [[nodiscard]] const std::vector<Spot>& spots_in(const Break& slot) const { return spots_[index_of(slot)]; }
  [[nodiscard]] Length free_time_in(const Break& slot) const;
  [[nodiscard]] Length room_under(const AirtimeLimit& limit) const {
    return rooms_[&limit - constraints_.airtime_limits.data()];
  }
  // For each commercial its break, or null. Empty unless some commercial has constraints of its own.
  [[nodiscard]] const std::vector<const Break*>& homes() const { return homes_; }

  // The group that keeps the two out of one break, or from being neighbours in it. Null if none does.
  [[nodiscard]] const ConflictGroup* conflict_between(const Commercial& one, const Commercial& other,
                                                      bool as_neighbours) const;

  // Visits the commercial, or all of its link.
  template <class Visit>
  void each_with_partners(const Commercial& commercial, Visit visit) const {
    const Link* link = on(commercial).link;
    if (link == nullptr) return visit(commercial);
    for (const std::size_t member : link->commercials) visit(instance.commercials[member]);
  }

  const Instance& instance;

 private:
  [[nodiscard]] std::size_t index_of(const Commercial& commercial) const {
    return &commercial - instance.commercials.data();
  }
  [[nodiscard]] std::size_t index_of(const Break& slot) const { return &slot - instance.breaks.data(); }

  const Constraints& constraints_;
  const std::vector<std::vector<Spot>>& spots_;
  std::vector<OnCommercial> on_commercials_;  // These two stay empty without such constraints.
  std::vector<OnBreak> on_breaks_;
  OnCommercial free_commercial_;
  OnBreak free_break_;
  std::vector<Length> rooms_;
  mutable std::vector<std::optional<Length>> free_times_;  // Each is summed when first asked for.
  std::vector<const Break*> homes_;
};

inline Time earliest_start(const Commercial& commercial, Time free_from) {
  return std::max(free_from, commercial.release.value_or(free_from));
}

inline Time latest_end(const Commercial& commercial, const Break& slot) {
  return std::min(slot.end, commercial.expires.value_or(slot.end));
}

}  // namespace spotplan::explain
