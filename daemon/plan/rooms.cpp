#include "plan/rooms.hpp"

#include <tuple>

namespace spotplan::running {
namespace {

constexpr std::size_t most_holders = 2000;  // Adding one costs time in proportion to those that are there.

Holders holders_in(const Ledger& ledger, const BreakState& slot) {
  std::vector<const CommercialState*> claims = copy_of(group_of(ledger.commercials.index().claims, slot.id()));
  std::erase_if(claims, [](const CommercialState* state) { return !state->has_room(); });
  std::ranges::sort(claims, {},
                    [](const CommercialState* state) { return std::tie(*state->later->rank, state->id()); });
  Holders holders;
  for (const CommercialState* state : claims) holders.push_back(&state->commercial);
  return holders;
}

}  // namespace

std::vector<Vacancy>::iterator Rooms::Lane::place_of(const Break& slot) {
  return std::ranges::partition_point(vacancies, [&](const Vacancy& other) {
    return other.start != slot.start ? other.start < slot.start : other.room->slot.id < slot.id;
  });
}

Room* Rooms::find(const std::string& break_id) {
  const auto found = rooms_.find(break_id);
  return found == rooms_.end() ? nullptr : &found->second;
}

Room& Rooms::open(const Break& slot) {
  Room& room = rooms_[slot.id];
  room.slot = slot;
  for (Lane* lane : {&all_, &by_channel_[slot.channel]}) {
    lane->vacancies.insert(lane->place_of(slot), vacancy_of(room));
    lane->longest = std::max(lane->longest, slot.end - slot.start);
  }
  return room;
}

void Rooms::close(Room& room) {
  Lane& channel = by_channel_.at(room.slot.channel);
  for (Lane* lane : {&all_, &channel}) lane->vacancies.erase(lane->place_of(room.slot));
  if (channel.vacancies.empty()) by_channel_.erase(room.slot.channel);
  rooms_.erase(rooms_.find(room.slot.id));
}

Holders Rooms::reload(std::vector<const BreakState*> breaks) {
  std::ranges::sort(breaks, {}, [](const BreakState* state) { return std::tie(state->slot.start, state->id()); });
  // All are emptied first: their old holders may be gone, and must not count against the cap.
  for (const BreakState* state : breaks) {
    if (Room* room = find(state->id())) {
      assign(*room, {});
      if (state->phase != Phase::later || room->slot != state->slot) close(*room);
    }
  }
  Holders homeless;
  for (const BreakState* state : breaks) {
    Holders holders = holders_in(ledger_, *state);
    if (state->phase != Phase::later) {
      homeless.insert(homeless.end(), holders.begin(), holders.end());
      continue;
    }
    Room* known = find(state->id());
    Room& room = known != nullptr ? *known : open(state->slot);
    while (const auto fault = state->unsorted ? first_fault(room, holders) : std::nullopt) {
      homeless.push_back(holders[*fault]);
      holders.erase(holders.begin() + static_cast<std::ptrdiff_t>(*fault));
    }
    assign(room, std::move(holders));
  }
  return homeless;
}

void Rooms::assign(Room& room, Holders holders) {
  room.holders = std::move(holders);
  room.used = {};
  room.lightest = max_weight;
  for (const Commercial* holder : room.holders) {
    room.used += holder->duration;
    room.lightest = std::min(room.lightest, holder->weight);
  }
  HourlyLoad load = load_of(room.slot, room.holders);
  if (load == room.load) return refresh(room);

  HourlyLoad& total = loads_[room.slot.channel];
  for (const auto& [hour, part] : load) total[hour] += part;
  for (const auto& [hour, part] : std::exchange(room.load, std::move(load))) {
    total[hour] -= part;
    if (total[hour] == Length{}) total.erase(hour);
  }
  if (total.empty()) loads_.erase(room.slot.channel);
  // The cap leaves the other breaks of its hours more or less than before.
  std::vector<Vacancy>& lane = by_channel_.at(room.slot.channel).vacancies;
  auto other = std::ranges::lower_bound(lane, room.slot.start - std::chrono::hours{1}, {}, &Vacancy::start);
  for (; other != lane.end() && other->start < room.slot.end + std::chrono::hours{1}; ++other) refresh(*other->room);
}

void Rooms::refresh(Room& room) {
  *all_.place_of(room.slot) = *by_channel_.at(room.slot.channel).place_of(room.slot) = vacancy_of(room);
}

Vacancy Rooms::vacancy_of(Room& room) const {
  const Break& slot = room.slot;
  Length free = slot.end - slot.start - room.used;
  if (room.holders.size() >= std::min<std::size_t>(most_holders, slot.max_spots.value_or(INT32_MAX))) free = {};
  if (const auto cap = binding_cap(ledger_.planning.rules, slot.channel)) {
    const ClockHours clock = ledger_.planning.time_zone.clock_hours(slot.start, slot.start);
    if (slot.end <= clock.hour_end(slot.start)) {
      free = std::clamp(*cap - load_of(slot.channel, clock.hour_start(slot.start)), Length{}, std::max(free, Length{}));
    }
  }
  return {slot.start, slot.end, free, static_cast<std::int32_t>(room.lightest), slot.level, &room};
}

Length Rooms::load_of(const std::string& channel, Time hour) const {
  const HourlyLoad& load = group_of(loads_, channel);
  const auto found = load.find(hour);
  return found == load.end() ? Length{} : found->second;
}

HourlyLoad Rooms::load_of(const Break& slot, Order order) const {
  HourlyLoad load;
  if (order.empty() || !binding_cap(ledger_.planning.rules, slot.channel)) return load;
  const ClockHours clock = ledger_.planning.time_zone.clock_hours(slot.start, slot.end);
  Time end = slot.start;
  for (const Commercial* holder : order) {
    const Time start = start_after(*holder, end);
    end = start + holder->duration;
    add_load(load, clock, start, end);
  }
  return load;
}

bool Rooms::is_over_cap(const Room& room, Order order) const {
  const Break& slot = room.slot;
  const auto cap = binding_cap(ledger_.planning.rules, slot.channel);
  if (!cap) return false;
  HourlyLoad others = fixed_load(ledger_, slot.channel, slot.start, slot.end);
  for (const auto& [hour, part] : room.load) others[hour] -= part;
  return std::ranges::any_of(load_of(slot, order), [&](const auto& part) {
    return part.second + others[part.first] + load_of(slot.channel, part.first) > *cap;
  });
}

std::optional<std::size_t> Rooms::first_fault(const Room& room, Order order) const {
  Time end = room.slot.start;
  for (std::size_t k = 0; k < order.size(); ++k) {
    const Time start = start_after(*order[k], end);
    end = start + order[k]->duration;
    if (end > order[k]->due || !admits(room.slot, *order[k], start)) return k;
  }
  if (const auto fault = first_misplaced(room.slot, order, ledger_.planning.rules.separation)) return fault;
  if (!is_over_cap(room, order)) return std::nullopt;
  return std::ranges::min_element(order, {}, &Commercial::weight) - order.begin();
}

bool Rooms::squeeze_in(const Room& room, Holders& order, const Commercial& commercial) const {
  constexpr std::size_t most_places = 16;  // In a longer order, only the last of them and the front are tried.
  Length used = commercial.duration;
  const bool shuns = !commercial.category.empty() && ledger_.planning.rules.separation == Separation::per_break;
  for (const Commercial* other : order) {
    if (shuns && other->category == commercial.category) return false;
    used += other->duration;
  }
  if (used > room.slot.end - room.slot.start || order.size() >= most_holders) return false;
  order.push_back(&commercial);
  for (std::size_t place = order.size() - 1; first_fault(room, order);) {
    if (place == 0) {
      order.erase(order.begin());
      return false;
    }
    const std::size_t next = order.size() - place < most_places ? place - 1 : 0;
    for (; place > next; --place) std::swap(order[place], order[place - 1]);
  }
  return true;
}

}  // namespace spotplan::running
