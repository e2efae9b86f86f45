#include "explain/blockers.hpp"

#include <algorithm>
#include <map>

namespace spotplan::explain {
namespace {

// The first obstacle at each of the places where the newcomer could be put in.
struct PlaceObstacles {
  bool has_allowed_place = false;
  const Commercial* neighbour = nullptr;
  const Commercial* pushed = nullptr;
  const Commercial* overdue = nullptr;  // It would end after the break or its expiry.
  const AirtimeLimit* limit = nullptr;
  Length excess{};
};

class Blockers {
 public:
  Blockers(const ExplainContext& context, const Commercial& newcomer, const Break& slot, std::string& text)
      : context_(context), newcomer_(newcomer), slot_(slot), spots_(context.spots_in(slot)), text_(text) {}

  void describe(Clashes& clashes) {
    describe_for_any_order(clashes);
    const Commercial* partner = nullptr;
    context_.each_with_partners(newcomer_,
                                [&](const Commercial& member) { partner = &member == &newcomer_ ? partner : &member; });
    if (partner != nullptr) {
      text_ += blocked_ ? ", counting " : "has no order of its spots that takes it with ";
      context_.on(newcomer_).link->describe(*partner, text_);
    } else if (!blocked_) {
      describe_by_place();
    }
  }

 private:
  // The text, ready for a further obstacle.
  std::string& next() { return text_ += std::exchange(blocked_, true) ? " and " : ""; }

  [[nodiscard]] const Commercial& occupant(std::size_t place) const {
    return context_.instance.commercials[spots_[place].commercial];
  }

  [[nodiscard]] bool may_stand_at(const Commercial& commercial, std::size_t place) const {
    const AllowedPlaces* allowed = context_.on(commercial).places;
    const auto from_first = static_cast<int>(place) + 1;
    const auto from_last = static_cast<int>(place) - static_cast<int>(spots_.size()) - 1;
    return allowed == nullptr ||
           std::ranges::any_of(allowed->places, [&](int p) { return p == from_first || p == from_last; });
  }

  void describe_for_any_order(Clashes& clashes) {
    Length needed{};
    std::ptrdiff_t count = 0;
    context_.each_with_partners(newcomer_, [&](const Commercial& member) { needed += member.duration, ++count; });
    const Length free = context_.free_time_in(slot_);
    if (free < needed) wording::write(next(), "is ", needed - free, " short");
    bool has_clash = false;
    context_.each_with_partners(newcomer_, [&](const Commercial& member) {
      const auto clash = has_clash ? std::nullopt : clashes.worst(member, slot_);
      if (clash) clash->first->describe(clash->second, next());
      has_clash |= clash.has_value();
    });
    if (const SpotLimit* limit = context_.on(slot_).spot_limit;
        limit != nullptr && std::ssize(spots_) + count > limit->most) {
      limit->describe(limit->most, next() += "is full at ");
    }
    for (const auto& [limit, part] : context_.on(slot_).limited_parts) {
      const Length excess = needed - context_.room_under(*limit);
      if (part->from == slot_.start && part->until == slot_.end && excess > Length{}) limit->describe(excess, next());
    }
    if (const CountLimit* limit = context_.on(newcomer_).count_limit) describe_if_used_up(*limit);
  }

  void describe_if_used_up(const CountLimit& limit) {
    const auto period_of = [&](const Break* slot) -> const CountLimit::Period* {
      if (slot == nullptr) return nullptr;
      const auto found = std::ranges::upper_bound(limit.periods, slot->start, {}, &CountLimit::Period::until);
      return found != limit.periods.end() && found->from <= slot->start ? &*found : nullptr;
    };
    const CountLimit::Period* own = period_of(&slot_);
    const auto shares_the_room = [&](std::size_t other) {
      const CountLimit::Period* period = period_of(context_.homes()[other]);
      return period != nullptr && period->key == own->key;
    };
    if (own != nullptr && std::ranges::count_if(limit.commercials, shares_the_room) >= own->room)
      limit.describe(next());
  }

  void describe_by_place() {
    // Each try walks the whole break, so an absurdly crowded one is not tried in full.
    constexpr std::size_t most_steps = 4096;
    PlaceObstacles found;
    std::size_t steps = 0;
    for (std::size_t place = 0; place <= spots_.size() && steps < most_steps; ++place) {
      if (!may_stand_at(newcomer_, place)) continue;
      found.has_allowed_place = true;
      steps += spots_.size() * (1 + context_.on(slot_).limited_parts.size());
      if (!keeps_neighbours(place, found) || !keeps_times(place, found)) continue;
      // Reached only when the search was stopped early.
      return wording::write(next(), "has time free for it as spot ", static_cast<std::int64_t>(place) + 1,
                            ", which the search has not used");
    }
    if (const AllowedPlaces* allowed = context_.on(newcomer_).places; !found.has_allowed_place) {
      allowed->describe(AllowedPlaces::Obstacle::too_few_are_there, allowed->places, next());
    }
    if (found.neighbour != nullptr) {
      const ConflictGroup& group = *context_.conflict_between(newcomer_, *found.neighbour, true);
      group.describe({group.name, *found.neighbour}, next());
    }
    if (found.pushed != nullptr) context_.on(*found.pushed).places->describe_push(*found.pushed, next());
    if (found.overdue != nullptr) {
      wording::write(next(), "would run ", found.overdue == &newcomer_ ? std::string_view("it") : found.overdue->id,
                     " past ", latest_end(*found.overdue, slot_) < slot_.end ? "its expiry" : "the end of the break");
    }
    if (found.limit != nullptr) found.limit->describe(found.excess, next());
  }

  bool keeps_neighbours(std::size_t place, PlaceObstacles& found) const {
    for (std::size_t i = 0; i < spots_.size(); ++i) {
      if ((i == place || i + 1 == place) && context_.conflict_between(newcomer_, occupant(i), true) != nullptr) {
        found.neighbour = &occupant(i);
        return false;
      }
      if (!may_stand_at(occupant(i), i < place ? i : i + 1)) {
        found.pushed = &occupant(i);
        return false;
      }
    }
    return true;
  }

  bool keeps_times(std::size_t place, PlaceObstacles& found) const {
    std::map<const AirtimeLimit*, Length> added;
    const auto count = [&](Time start, Length duration, int sign) {
      for (const auto& [limit, part] : context_.on(slot_).limited_parts) {
        const Length airtime = airtime_in(*part, start, start + duration);
        if (airtime > Length{}) added[limit] += sign * airtime;
      }
    };
    Time end = place == 0 ? slot_.start : spots_[place - 1].start + occupant(place - 1).duration;
    for (std::size_t i = place; i <= spots_.size(); ++i) {
      const Commercial& commercial = i == place ? newcomer_ : occupant(i - 1);
      end = earliest_start(commercial, end) + commercial.duration;
      if (end > latest_end(commercial, slot_)) {
        found.overdue = &commercial;
        return false;
      }
      count(end - commercial.duration, commercial.duration, 1);
      if (i > place) count(spots_[i - 1].start, commercial.duration, -1);
    }
    for (const auto& [limit, growth] : added) {
      if (growth <= context_.room_under(*limit) || growth <= Length{}) continue;
      found.limit = limit;
      found.excess = growth - context_.room_under(*limit);
      return false;
    }
    return true;
  }

  const ExplainContext& context_;
  const Commercial& newcomer_;
  const Break& slot_;
  const std::vector<Spot>& spots_;
  std::string& text_;
  bool blocked_ = false;
};

}  // namespace

void describe_blockers(const ExplainContext& context, Clashes& clashes, const Commercial& commercial, const Break& slot,
                       std::string& text) {
  Blockers(context, commercial, slot, text).describe(clashes);
}

}  // namespace spotplan::explain
