#include "enumeration/outcomes.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "enumeration/pairs.hpp"

namespace spotplan::enumeration {
namespace {

// Visits the sequences that keep the rules within one break, until `visit` returns true.
template <class Visit>
bool any_sequence(const Instance& instance, std::size_t slot, Sequence& sequence, Set set, Visit visit) {
  if (keeps_positions(instance, sequence) && keeps_links(instance, sequence) && visit(set)) return true;
  for (std::size_t next = 0; next < instance.commercials.size(); ++next) {
    if ((set >> next & 1) != 0 || instance.standing_of(next) == Standing::waiting) continue;
    sequence.push_back(next);
    if (can_begin_with(instance, slot, sequence) && any_sequence(instance, slot, sequence, set | 1U << next, visit)) {
      return true;
    }
    sequence.pop_back();
  }
  return false;
}

// For each set of commercials and usage of the limits, the least late sequence of one break.
using Sequences = std::map<std::pair<Set, Usage>, std::pair<Length, Sequence>>;

Sequences sequences_of(const Instance& instance, std::size_t slot) {
  const UsageCounter counter(instance, instance.breaks[slot]);
  Sequences best;
  Sequence sequence;
  any_sequence(instance, slot, sequence, 0, [&](Set set) {
    Usage usage;
    add_usage(instance, slot, sequence, counter, usage);
    const Length lateness = lateness_of(instance, slot, sequence);
    auto& known = best.try_emplace({set, std::move(usage)}, lateness, sequence).first->second;
    if (lateness < known.first) known = {lateness, sequence};
    return false;
  });
  return best;
}

// Dynamic programming over the breaks. Two partial schedules are alike if they place the same commercials and leave
// the same to the breaks that follow: of those, the less late is kept.
class Enumerator {
 public:
  explicit Enumerator(const Instance& instance) : instance_(instance), slots_(instance.breaks.size()) {
    std::iota(slots_.begin(), slots_.end(), 0);
    std::ranges::sort(slots_, {}, [&](std::size_t slot) {
      return std::pair(instance.breaks[slot].channel, instance.breaks[slot].start);
    });
    for (std::size_t step = 0; step < slots_.size(); ++step) {
      for (const auto& [key, best] : sequences_.emplace_back(sequences_of(instance, slots_[step]))) {
        for (const auto& [limit, amount] : key.second) last_step_[limit] = step;
      }
    }
  }

  Enumerated run() {
    Table table(std::size_t{1} << instance_.commercials.size());
    State start(slots_.size());
    const Usage fixed = fixed_usage(instance_);
    for (const auto& [limit, step] : last_step_) {
      start.push_back(std::max<std::int64_t>(0, limit.most - (fixed.contains(limit) ? fixed.at(limit) : 0)));
    }
    table[0][start] = {};
    for (std::size_t step = 0; step < slots_.size(); ++step) table = extended(table, step);
    return results(table);
  }

 private:
  // For each step, the Set that gaps keep out of its break. Then, for each limit, what is left of it.
  using State = std::vector<std::int64_t>;
  struct Partial {
    Length lateness = Length::min();
    const Partial* before = nullptr;
    const Sequence* sequence = nullptr;
  };
  using Table = std::vector<std::map<State, Partial>>;  // For each Set.

  // In the layout of a State: whom the sequence keeps out, and what it uses.
  [[nodiscard]] State effect_of(std::size_t step, const Sequence& sequence, const Usage& usage) const {
    State effect(slots_.size());
    for (const std::size_t placed : sequence) {
      for (std::size_t other = 0; other < instance_.commercials.size(); ++other) {
        const Length gap = gap_between(instance_.rules, instance_.commercials[placed], instance_.commercials[other]);
        for (std::size_t later = step + 1; later < slots_.size(); ++later) {
          if (!keeps_gap(gap, instance_.breaks[slots_[step]], instance_.breaks[slots_[later]])) {
            effect[later] |= 1U << other;
          }
        }
      }
    }
    for (const auto& [limit, last] : last_step_) effect.push_back(usage.contains(limit) ? usage.at(limit) : 0);
    return effect;
  }

  // What no later break reads becomes zero, so that more states are alike. False if a limit is exceeded.
  bool apply(State& state, const State& effect, std::size_t step, Set placed) const {
    std::size_t at = 0;
    for (; at < slots_.size(); ++at) state[at] = at > step ? (state[at] | effect[at]) & ~placed : 0;
    for (const auto& [limit, last] : last_step_) {
      if (effect[at] > state[at]) return false;
      state[at] = last > step ? state[at] - effect[at] : 0;
      ++at;
    }
    return true;
  }

  Table extended(Table& table, std::size_t step) {
    const Table& before = tables_.emplace_back(std::move(table));
    Table after(before.size());
    State state;
    for (const auto& [key, best] : sequences_[step]) {
      const Set added = key.first;
      const State effect = effect_of(step, best.second, key.second);
      for (Set set = 0; set < before.size(); set = ((set | added) + 1) & ~added) {
        for (const auto& [left, partial] : before[set]) {
          state = left;
          if ((left[step] & added) != 0 || !apply(state, effect, step, set | added)) continue;
          const Partial joined{std::max(partial.lateness, best.first), &partial, &best.second};
          Partial& known = after[set | added].try_emplace(state, joined).first->second;
          if (joined.lateness < known.lateness) known = joined;
        }
      }
    }
    return after;
  }

  [[nodiscard]] Enumerated results(const Table& table) const {
    Enumerated all{.best = Lineup(slots_.size())};
    for (Set set = 0; set < table.size(); ++set) {
      if (table[set].empty()) continue;
      Score score{.max_lateness = table[set].begin()->second.lateness};  // After the last break, all states are alike.
      for (std::size_t commercial = 0; commercial < instance_.commercials.size(); ++commercial) {
        if ((set >> commercial & 1) != 0 || instance_.standing_of(commercial) == Standing::waiting) continue;
        score.unplaced_weight += instance_.commercials[commercial].weight;
        score.unplaced_booked += static_cast<int>(instance_.standing_of(commercial) == Standing::booked);
      }
      all.outcomes.push_back({set, score});
    }
    const Partial* partial = &table[std::ranges::min(all.outcomes, {}, &Outcome::score).placed].begin()->second;
    for (std::size_t step = slots_.size(); step-- > 0; partial = partial->before) {
      all.best[slots_[step]] = *partial->sequence;
    }
    return all;
  }

  const Instance& instance_;
  std::vector<std::size_t> slots_;  // By channel, then time.
  std::vector<Sequences> sequences_;
  std::map<Limit, std::size_t> last_step_;
  std::deque<Table> tables_;
};

}  // namespace

Enumerated enumerate(const Instance& instance) { return Enumerator(instance).run(); }

// No rule asks for a spot in another break, so the other breaks may as well be empty.
bool can_air(const Instance& instance, std::size_t commercial) {
  for (std::size_t slot = 0; slot < instance.breaks.size(); ++slot) {
    if (!can_begin_with(instance, slot, {commercial})) continue;
    Lineup lineup(instance.breaks.size());
    lineup[slot] = {commercial};
    if (is_valid(instance, lineup)) return true;
    lineup[slot].clear();
    const auto places_it = [&](Set set) { return (set >> commercial & 1) != 0 && is_valid(instance, lineup); };
    if (any_sequence(instance, slot, lineup[slot], 0, places_it)) return true;
  }
  return false;
}

}  // namespace spotplan::enumeration
