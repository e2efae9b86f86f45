#include "explain/blockers.hpp"

#include <map>

namespace spotplan::explain {
namespace {

bool may_stand_at(const Commercial& commercial, std::size_t place, std::size_t count) {
  const auto from_first = static_cast<int>(place) + 1;
  const auto from_last = static_cast<int>(place) - static_cast<int>(count);
  return commercial.positions.empty() ||
         std::ranges::any_of(commercial.positions, [&](int p) { return p == from_first || p == from_last; });
}

// The first obstacle at each of the places where the newcomer could be put in.
struct OrderObstacles {
  bool allowed_place = false;
  const Commercial* competitor = nullptr;
  const Commercial* displaced = nullptr;
  const Commercial* overdue = nullptr;  // It would end after the break or its expiry.
  bool cap = false;
};

class Blockers {
 public:
  Blockers(const Scene& scene, const Commercial& newcomer, const Break& slot, std::string& text)
      : scene_(scene), newcomer_(newcomer), slot_(slot), spots_(scene.spots_in(slot)), text_(text) {}

  void describe() {
    describe_for_any_order();
    if (!blocked_) describe_by_place();
  }

 private:
  template <class... Parts>
  void add(const Parts&... parts) {
    wording::write(text_, std::exchange(blocked_, true) ? " and " : "", parts...);
  }

  [[nodiscard]] const Commercial& occupant(std::size_t place) const {
    return scene_.instance.commercials[spots_[place].commercial];
  }

  [[nodiscard]] bool competes(const Commercial& other) const {
    return !newcomer_.category.empty() && other.category == newcomer_.category;
  }

  void describe_for_any_order() {
    const Rules& rules = scene_.instance.rules;
    Length free = slot_.end - slot_.start;
    const Commercial* competitor = nullptr;
    for (std::size_t place = 0; place < spots_.size(); ++place) {
      free -= occupant(place).duration;
      if (rules.separation == Separation::per_break && competes(occupant(place))) competitor = &occupant(place);
    }
    if (free < newcomer_.duration) add("is ", newcomer_.duration - free, " short");
    if (competitor != nullptr) add("has its competitor ", competitor->id, " (", newcomer_.category, ")");
    if (slot_.max_spots && std::ssize(spots_) >= *slot_.max_spots) add("is full at max_spots ", *slot_.max_spots);
    if (const auto cap = rules.cap_of(slot_.channel); cap && !scene_.crosses_hour(slot_)) {
      const auto load = scene_.load_of(slot_, scene_.instance.clock.hour_start(slot_.start));
      const Length excess = load.fixed + load.spots + newcomer_.duration - *cap;
      if (excess > Length{}) add("would put ", slot_.channel, " ", excess, " over its hourly cap");
    }
  }

  void describe_by_place() {
    // Each try walks the whole break, so an absurdly crowded one is not tried in full.
    constexpr int most_tries = 64;
    OrderObstacles found;
    int tries = 0;
    for (std::size_t place = 0; place <= spots_.size() && tries < most_tries; ++place) {
      if (!may_stand_at(newcomer_, place, spots_.size() + 1)) continue;
      found.allowed_place = true;
      ++tries;
      if (keeps_neighbours(place, found) && keeps_times(place, found)) return describe_open_place(place);
    }
    if (!found.allowed_place) {
      add("has too few spots to give it position ");
      write_choices(text_, newcomer_.positions);
    }
    if (found.competitor != nullptr) add("would put it next to its competitor ", found.competitor->id);
    if (found.displaced != nullptr) add("would push ", found.displaced->id, " out of its position");
    if (found.overdue != nullptr) {
      add("would run ", found.overdue == &newcomer_ ? std::string_view("it") : found.overdue->id, " past ",
          latest_end(*found.overdue, slot_) < slot_.end ? "its expiry" : "the end of the break");
    }
    if (found.cap) add("would put ", slot_.channel, " over its hourly cap");
  }

  // Reached only when the search was stopped early.
  void describe_open_place(std::size_t place) {
    add("has time free for it as spot ", static_cast<std::int64_t>(place) + 1, ", which the search has not used");
  }

  bool keeps_neighbours(std::size_t place, OrderObstacles& found) const {
    const bool adjacent = scene_.instance.rules.separation == Separation::adjacent;
    for (std::size_t i = 0; i < spots_.size(); ++i) {
      if (adjacent && (i == place || i + 1 == place) && competes(occupant(i))) {
        found.competitor = &occupant(i);
        return false;
      }
      if (!may_stand_at(occupant(i), i < place ? i : i + 1, spots_.size() + 1)) {
        found.displaced = &occupant(i);
        return false;
      }
    }
    return true;
  }

  bool keeps_times(std::size_t place, OrderObstacles& found) const {
    const auto cap = scene_.instance.rules.cap_of(slot_.channel);
    std::map<Time, Length> added;  // By clock hour.
    const auto count = [&](Time start, Length duration, int sign) {
      if (!cap) return;
      checker::split_by_hour(scene_.instance.clock, start, start + duration,
                             [&](Time hour, Length part) { added[hour] += sign * part; });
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
    const bool over = std::ranges::any_of(added, [&](const auto& hour) {
      const auto load = scene_.load_of(slot_, hour.first);
      return hour.second > Length{} && load.fixed + load.spots + hour.second > cap;
    });
    found.cap = found.cap || over;
    return !over;
  }

  const Scene& scene_;
  const Commercial& newcomer_;
  const Break& slot_;
  const std::vector<Spot>& spots_;
  std::string& text_;
  bool blocked_ = false;
};

}  // namespace

void describe_blockers(const Scene& scene, const Commercial& commercial, const Break& slot, std::string& text) {
  Blockers(scene, commercial, slot, text).describe();
}

}  // namespace spotplan::explain
