#include "plan/repacking.hpp"

#include <unordered_map>

#include "spotplan/solve.hpp"

namespace spotplan::running {
namespace {

constexpr std::size_t most_repacked_rooms = 64;
constexpr std::size_t most_repacked_holders = 2000;
constexpr std::size_t most_candidates = 100;
constexpr int most_retries = 3;

std::vector<Room*> neighbourhood_of(const Rooms& rooms, const std::vector<Room*>& focus) {
  std::vector<Room*> chosen;
  std::size_t holders = 0;
  const auto choose = [&](Room* room) {
    if (holders + room->holders.size() > most_repacked_holders) return;
    if (std::ranges::find(chosen, room) != chosen.end()) return;
    holders += room->holders.size();
    chosen.push_back(room);
  };
  std::ranges::for_each(focus, choose);
  const std::vector<Vacancy>& all = rooms.all();
  const Time middle = focus.front()->slot.start;
  auto after = std::ranges::lower_bound(all, middle, {}, &Vacancy::start);
  auto before = after;
  for (std::size_t k = 0; k < std::min(all.size(), most_repacked_rooms) && chosen.size() < most_repacked_rooms; ++k) {
    const bool backwards =
        after == all.end() || (before != all.begin() && middle - std::prev(before)->start < after->start - middle);
    choose(backwards ? (--before)->room : (after++)->room);
  }
  return chosen;
}

// The heaviest that are on time in one of the rooms, and either outweigh a holder or are no longer than all that is
// free there together.
Holders candidates_for(const std::vector<Room*>& chosen, const Holders& roomless, const Rules& rules) {
  Length free{};
  Weight lightest = max_weight;
  Span span{Time::max(), Time::min()};
  for (const Room* room : chosen) {
    free += room->slot.end - room->slot.start - room->used;
    lightest = std::min(lightest, room->lightest);
    span = {std::min(span.from, room->slot.start), std::max(span.until, room->slot.end)};
  }
  Holders near;
  std::ranges::copy_if(roomless, std::back_inserter(near), [&](const Commercial* commercial) {
    return (commercial->duration <= free || commercial->weight > lightest) && commercial->due > span.from &&
           commercial->release < span.until;
  });
  std::ranges::stable_sort(near, std::greater{}, &Commercial::weight);
  Holders candidates;
  for (const Commercial* commercial : near) {
    const auto is_on_time_in = [&](const Room* room) {
      return start_after(*commercial, room->slot.start) + commercial->duration <= commercial->due &&
             could_take(room->slot, *commercial, rules);
    };
    if (std::ranges::any_of(chosen, is_on_time_in)) candidates.push_back(commercial);
    if (candidates.size() == most_candidates) break;
  }
  return candidates;
}

// What the cap must count besides: locked and aired spots, and the other rooms of the same hours.
std::vector<Airtime> airtime_around(const Ledger& ledger, const Rooms& rooms, const std::vector<Room*>& chosen,
                                    const ClockHours& clock) {
  std::map<std::string, HourlyLoad> own;
  for (const Room* room : chosen) {
    if (!binding_cap(ledger.planning.rules, room->slot.channel)) continue;
    HourlyLoad hours;
    add_load(hours, clock, room->slot.start, room->slot.end);
    for (const auto& [hour, length] : hours) own[room->slot.channel].try_emplace(hour);
    for (const auto& [hour, part] : room->load) own[room->slot.channel][hour] += part;
  }
  std::vector<Airtime> airtime;
  for (const auto& [channel, load] : own) {
    for (const auto& [hour, part] : load) {
      const Length others = rooms.load_of(channel, hour) - part + fixed_load(ledger, channel, hour, hour)[hour];
      if (others > Length{}) airtime.push_back({channel, hour, std::min(hour + others, clock.hour_end(hour))});
    }
  }
  return airtime;
}

std::vector<Weight> heaviest_first(const Instance& instance, const Lineup& lineup) {
  std::vector<Weight> weights;
  for (const auto& order : lineup) {
    for (const std::size_t commercial : order) weights.push_back(instance.commercials[commercial].weight);
  }
  std::ranges::sort(weights, std::greater{});
  return weights;
}

// Packs the first `count` commercials alone, and then lets the others stay where they still can.
Lineup set_aside_first(const Instance& instance, const Lineup& kept, std::size_t count) {
  const auto is_other = [count](std::size_t commercial) { return commercial >= count; };
  Instance first = instance;
  first.commercials.resize(count);
  Lineup lineup = kept;
  for (auto& order : lineup) std::erase_if(order, is_other);
  lineup = set_aside(first, lineup);
  for (std::size_t b = 0; b < kept.size(); ++b) std::ranges::copy_if(kept[b], std::back_inserter(lineup[b]), is_other);
  return set_aside(instance, lineup);
}

// The solver moves a holder over only into free room. So the heaviest that it leaves out try again, with all lighter
// ones out of the way. The commercials must be in order of weight.
Lineup pack_heaviest_first(const Instance& instance, const Lineup& kept) {
  const std::vector<Commercial>& commercials = instance.commercials;
  Lineup best = set_aside(instance, kept);
  std::size_t count = 0;
  for (int retry = 0; retry < most_retries; ++retry) {
    std::vector<bool> placed(commercials.size());
    for (const auto& order : best) {
      for (const std::size_t commercial : order) placed[commercial] = true;
    }
    while (count < placed.size() && placed[count]) ++count;
    if (count == placed.size()) break;
    const Weight weight = commercials[count].weight;
    while (count < placed.size() && commercials[count].weight == weight) ++count;
    if (std::find(placed.begin() + static_cast<std::ptrdiff_t>(count), placed.end(), true) == placed.end()) break;
    Lineup next = set_aside_first(instance, best, count);
    if (heaviest_first(instance, next) > heaviest_first(instance, best)) best = std::move(next);
  }
  return best;
}

}  // namespace

std::vector<std::pair<Room*, Holders>> repack(const Ledger& ledger, const Rooms& rooms, const std::vector<Room*>& focus,
                                              const Holders& roomless) {
  if (roomless.empty()) return {};
  const std::vector<Room*> chosen = neighbourhood_of(rooms, focus);
  Holders cast = candidates_for(chosen, roomless, ledger.planning.rules);
  if (cast.empty()) return {};

  for (const Room* room : chosen) cast.insert(cast.end(), room->holders.begin(), room->holders.end());
  std::ranges::stable_sort(cast, std::greater{}, &Commercial::weight);

  Instance instance{.rules = ledger.planning.rules};
  std::unordered_map<const Commercial*, std::size_t> numbers(cast.size());
  for (const Commercial* commercial : cast) {
    numbers.emplace(commercial, instance.commercials.size());
    instance.commercials.push_back(*commercial);
  }
  Lineup kept;
  for (const Room* room : chosen) {
    instance.breaks.push_back(room->slot);
    kept.emplace_back();
    for (const Commercial* holder : room->holders) kept.back().push_back(numbers.at(holder));
  }
  instance.clock = ledger.planning.time_zone.clock_hours(std::ranges::min(instance.breaks, {}, &Break::start).start,
                                                         std::ranges::max(instance.breaks, {}, &Break::end).end);
  instance.fixed_airtime = airtime_around(ledger, rooms, chosen, instance.clock);

  const Lineup packed = pack_heaviest_first(instance, kept);
  if (heaviest_first(instance, packed) <= heaviest_first(instance, kept)) return {};
  std::vector<std::pair<Room*, Holders>> result;
  for (std::size_t b = 0; b < chosen.size(); ++b) {
    result.emplace_back(chosen[b], Holders{});
    for (const std::size_t commercial : packed[b]) result.back().second.push_back(cast[commercial]);
  }
  return result;
}

}  // namespace spotplan::running
