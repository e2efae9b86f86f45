#include "enumeration/planted_terms.hpp"

#include <algorithm>

#include "enumeration/pairs.hpp"

namespace spotplan::enumeration {
namespace {

constexpr int most_gap_minutes = 20;

class TermsThatHold {
 public:
  TermsThatHold(Draw& draw, Instance& instance, const Lineup& lineup)
      : draw_(draw), instance_(instance), lineup_(lineup), restricted_(draw.number(3, 40)) {}

  void add() {
    if (draw_.has(adjacent_separation) && draw_.chance(50)) instance_.rules.separation = Separation::adjacent;
    if (draw_.has(gaps)) instance_.rules.gaps = {gap(), gap(), gap()};
    for (std::size_t slot = 0; slot < lineup_.size(); ++slot) {
      if (uses(links)) {
        for (const std::size_t end : {lineup_[slot].front(), lineup_[slot].back()}) {
          instance_.commercials[end].same_break = instance_.breaks[slot].id;
        }
      }
      for (std::size_t place = 0; place < lineup_[slot].size(); ++place) {
        add_buyer(slot, place);
        add_eligibility(slot, place);
      }
    }
    add_limits();
  }

 private:
  bool uses(unsigned features) { return draw_.has(features) && draw_.chance(restricted_); }
  Length gap() { return std::chrono::minutes{draw_.chance(30) ? 0 : draw_.number(1, most_gap_minutes)}; }

  [[nodiscard]] bool is_apart_from_earlier(const Commercial& commercial, std::size_t slot, std::size_t place) const {
    const Break& here = instance_.breaks[slot];
    for (std::size_t other = 0; other <= slot; ++other) {
      const Break& there = instance_.breaks[other];
      if (keeps_gap(std::chrono::minutes{most_gap_minutes}, here, there)) continue;
      for (std::size_t at = 0; at < (other == slot ? place : lineup_[other].size()); ++at) {
        const Commercial& earlier = instance_.commercials[lineup_[other][at]];
        const bool near = other == slot && (instance_.rules.separation != Separation::adjacent || at + 1 == place);
        if (near && compete(commercial, earlier)) return false;
        if (!keeps_gap(gap_between(instance_.rules, commercial, earlier), here, there)) return false;
      }
    }
    return true;
  }

  void add_buyer(std::size_t slot, std::size_t place) {
    Commercial& commercial = instance_.commercials[lineup_[slot][place]];
    for (int tries = 0; tries < 3; ++tries) {
      Commercial bought = commercial;
      if (uses(break_separation | adjacent_separation | gaps)) bought.category = named('K', draw_.number(1, 8));
      if (uses(categories)) bought.categories = {named('K', draw_.number(1, 8)), named('K', draw_.number(9, 12))};
      if (draw_.has(gaps)) bought.advertiser = named('A', draw_.number(1, 20));
      if (uses(gaps) || uses(max_per_day)) bought.order = named('O', draw_.number(1, 12));
      if (uses(gaps)) bought.gaps.advertiser = gap();
      if (!is_apart_from_earlier(bought, slot, place)) continue;
      commercial = bought;
      return;
    }
  }

  void add_eligibility(std::size_t slot, std::size_t place) {
    const Break& own = instance_.breaks[slot];
    Commercial& commercial = instance_.commercials[lineup_[slot][place]];
    const auto any_break = [&]() -> const Break& { return instance_.breaks[draw_.index(lineup_.size())]; };
    if (draw_.chance(50 + restricted_)) commercial.channels = {own.channel};
    if (draw_.chance(restricted_)) commercial.level = draw_.number(own.level, 3);
    if (uses(named_breaks)) commercial.breaks = {any_break().id, own.id, any_break().id};
    if (uses(positions)) {
      const int from_start = static_cast<int>(place) + 1;
      commercial.positions = {draw_.chance(50) ? from_start : from_start - 1 - static_cast<int>(lineup_[slot].size())};
      if (draw_.chance(50)) commercial.positions.push_back(draw_.chance(50) ? 1 : -1);
    }
    if (uses(tags)) commercial.only = {own.tags[0], any_break().tags[0]};
    if (const Break& other = any_break(); uses(tags) && other.tags != own.tags) commercial.avoid = other.tags;
    if (!uses(calendar)) return;
    if (commercial.order.empty()) {
      const Length hour = time_of_day(instance_.clock, own.start) / one_hour * one_hour;
      commercial.daypart = {(hour + one_day - draw_.number(0, 2) * one_hour) % one_day, (hour + one_hour) % one_day};
    }
    const Date date = *daypart_date(commercial.daypart, instance_.clock, own.start);
    commercial.dates = {{date, date + std::chrono::days{draw_.number(0, 2)}}};
    do {
      commercial.days.bits = static_cast<std::uint8_t>(draw_.number(1, Weekdays::all));
    } while (!is_among(commercial.days, date));
  }

  // Each limit starts at zero, and rises to the most that the lineup uses of it anywhere.
  void add_limits() {
    Rules& rules = instance_.rules;
    if (draw_.has(hourly_caps)) rules.hourly_cap = Length{};
    if (draw_.has(caps)) {
      rules.caps = {{.daypart = {6 * one_hour, 20 * one_hour}},
                    {.daypart = {20 * one_hour + one_hour / 2, 2 * one_hour}, .channels = {"T0"}, .per_hour = true}};
    }
    for (Commercial& commercial : instance_.commercials) {
      if (draw_.has(max_per_day) && !commercial.order.empty()) commercial.max_per_day = 0;
    }
    std::map<std::string_view, int> most_a_day;
    for (const auto& [limit, amount] : usage_of(instance_, lineup_)) {
      if (limit.rule == Limit::max_per_day) {
        most_a_day[limit.owner] = std::max(most_a_day[limit.owner], static_cast<int>(amount));
      } else {
        Length& cap = limit.rule == Limit::hourly_cap ? *rules.hourly_cap : rules.caps[limit.rule].limit;
        cap = std::max(cap, Length{amount});
      }
    }
    for (Commercial& commercial : instance_.commercials) {
      if (commercial.max_per_day) commercial.max_per_day = most_a_day[commercial.order];
    }
  }

  Draw& draw_;
  Instance& instance_;
  const Lineup& lineup_;
  int restricted_;  // The chance of each term.
};

}  // namespace

void add_terms_that_hold(Draw& draw, Instance& instance, const Lineup& lineup) {
  TermsThatHold(draw, instance, lineup).add();
}

}  // namespace spotplan::enumeration
