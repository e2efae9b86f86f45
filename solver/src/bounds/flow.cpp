#include "bounds/flow.hpp"

#include "model/tuning.hpp"

namespace spotplan::search {

Stretch::Stretch(const Problem& problem, AdId ad, SlotId slot, Ms limit) {
  const Slot& own = problem.slots[slot];
  const Window window(problem.ads[ad], own, limit);
  if (window.is_whole()) return;
  side = window.opens_late() ? Side::back : Side::front;
  length = problem.whole_units(window.opens_late() ? own.end - own.start - window.opens : window.closes);
}

Flow::Flow(const Problem& problem, Effort& effort)
    : problem_(&problem),
      effort_(&effort),
      amounts_(problem.slots.size()),
      steps_(problem.counted),
      slot_visit_(problem.slots.size()) {}

void Flow::clear(Ms limit) {
  for (auto& amounts : amounts_) amounts.clear();
  load_.assign(problem_->slots.size(), 0);
  routed_.assign(problem_->counted, 0);
  limit_room_.clear();
  for (const SharedAirtime& shared : problem_->airtime_limits)
    limit_room_.push_back(problem_->whole_units(shared.room));
  raise_limit(limit);
}

void Flow::raise_limit(Ms limit) {
  limit_ = limit;
  first_visit_ = visit_ + 1;
}

void Flow::adopt(SlotId slot, std::span<const AdId> sequence) {
  amounts_[slot].reserve(sequence.size() + 4);
  for (const AdId ad : sequence) {
    if (effort_->stopped()) return;
    if (!Problem::fits_alone(problem_->ads[ad], problem_->slots[slot], limit_)) continue;
    const Ms length = std::min(unrouted(ad), opening(ad, slot).room);
    if (length > 0) shift(ad, slot, length);
  }
}

// With `below`, only the capacities that do not also hold that stretch count: the others see no change when
// the ad takes the place of one that lies there.
Flow::Opening Flow::opening(AdId ad, SlotId slot, const Stretch* below) const {
  const Slot& own = problem_->slots[slot];
  const Stretch stretch(*problem_, ad, slot, limit_);
  Opening result{.room = forever};
  if (stretch.side != Stretch::Side::whole) {
    // The stretches on its side, innermost first, each with the amount that must lie in it.
    nested_.assign(1, {stretch.length, 0});
    for (const Amount& amount : amounts_[slot]) {
      const Stretch other(*problem_, amount.ad, slot, limit_);
      if (other.side != stretch.side) continue;
      (other.length <= stretch.length ? nested_.front() : nested_.emplace_back(other.length, 0)).second +=
          amount.length;
    }
    std::sort(nested_.begin() + 1, nested_.end());
    effort_->spend(size_of(amounts_[slot]) / 4 + size_of(nested_) / 2);
    Stretch outer = stretch;
    Ms used = 0;
    for (const auto& [length, amount] : nested_) {
      outer.length = length;
      used += amount;
      if ((below == nullptr || !outer.holds(*below)) && length - used < result.room) result = {length - used, outer};
    }
  }
  if (below != nullptr) return result;
  if (own.capacity - load_[slot] < result.room) result = {own.capacity - load_[slot]};
  if (own.tightest_limit != none && limit_room_[own.tightest_limit] < result.room)
    result = {limit_room_[own.tightest_limit], {}, true};
  return result;
}

void Flow::route(AdId ad) {
  while (unrouted(ad) > 0 && !effort_->stopped()) {
    if (augment(ad) || effort_->stopped()) continue;
    for (const AdId stuck : queue_) steps_[stuck].visit = -visit_;
    for (const SlotId slot : seen_slots_) slot_visit_[slot] = -visit_;
    return;
  }
}

// Ads that share a long list would each walk the slots that the first of them has seen. So the list remembers how far
// this search has seen all of it.
std::span<const int> Flow::unseen_options(AdId ad) {
  std::span<const int> options = problem_->options_of(ad);
  effort_->spend(4);
  if (!has_long_list(*problem_, ad)) return options;
  auto& [visit, position] = seen_up_to_[problem_->ads[ad].first_option];
  if (std::exchange(visit, visit_) != visit_) position = 0;
  const auto is_done = [&](int slot) {
    return is_seen(slot_visit_[slot]) || problem_->slots[SlotId{slot}].capacity < problem_->shortest;
  };
  const int before = position;
  while (position < size_of(options) && is_done(options[position])) ++position;
  options = options.subspan(std::min(position, size_of(options)));
  effort_->spend((position - before + std::min(size_of(options), size_of(problem_->options_within(ad, limit_)))) / 16);
  return options;
}

// Breadth-first search for room, through the ads that could make way.
bool Flow::augment(AdId source) {
  ++visit_;
  queue_.clear();
  seen_slots_.clear();
  if (is_seen(steps_[source].visit)) return false;
  steps_[source] = {.visit = visit_};
  // In a long list, room of its own is found much quicker without noting who is in the way.
  const auto take_room = [&](SlotId slot) {
    const Ms room = load_[slot] < problem_->slots[slot].capacity ? opening(source, slot).room : 0;
    if (room > 0) push(source, source, slot, room);
    return room > 0;
  };
  if (has_long_list(*problem_, source) && problem_->any_option_among(unseen_options(source), source, limit_, take_room))
    return true;
  queue_.push_back(source);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const AdId ad = queue_[next];
    if (effort_->stopped()) return false;
    const bool pushed = problem_->any_option_among(unseen_options(ad), ad, limit_, [&](SlotId slot) {
      if (is_seen(slot_visit_[slot])) return false;
      const Opening open = opening(ad, slot);
      if (open.room > 0) {
        push(source, ad, slot, open.room);
        return true;
      }
      if (open.limit_is_full) {
        for (const SlotId from : problem_->airtime_limits[problem_->slots[slot].tightest_limit].tightest_for)
          reach(ad, slot, from, {});
      } else {
        reach(ad, slot, slot, open.full);
      }
      return false;
    });
    if (pushed) return true;
  }
  return false;
}

void Flow::reach(AdId by, SlotId into, SlotId from, const Stretch& within) {
  if (is_seen(slot_visit_[from])) return;
  const bool whole = within.side == Stretch::Side::whole;
  if (whole) {
    slot_visit_[from] = visit_;
    seen_slots_.push_back(from);
  }
  for (const Amount& amount : amounts_[from]) {
    if (is_seen(steps_[amount.ad].visit)) continue;
    if (!whole && !within.holds(Stretch(*problem_, amount.ad, from, limit_))) continue;
    steps_[amount.ad] = {by, into, from, visit_};
    queue_.push_back(amount.ad);
  }
}

void Flow::push(AdId source, AdId last, SlotId slot, Ms room) {
  Ms length = std::min(room, unrouted(source));
  for (AdId ad = last; ad != source; ad = steps_[ad].by) {
    const Step& step = steps_[ad];
    length = std::min(length, std::ranges::find(amounts_[step.from], ad, &Amount::ad)->length);
    // From another slot, it makes way under their airtime limit alone.
    const Stretch leaving = step.from == step.into ? Stretch(*problem_, ad, step.from, limit_) : Stretch();
    length = std::min(length, opening(step.by, step.into, &leaving).room);
    if (step.from != step.into) length = std::min(length, problem_->slots[step.into].capacity - load_[step.into]);
  }
  shift(last, slot, length);
  for (AdId ad = last; ad != source; ad = steps_[ad].by) {
    shift(ad, steps_[ad].from, -length);
    shift(steps_[ad].by, steps_[ad].into, length);
  }
}

void Flow::shift(AdId ad, SlotId slot, Ms length) {
  effort_->spend(3);
  std::vector<Amount>& amounts = amounts_[slot];
  auto amount = std::ranges::find(amounts, ad, &Amount::ad);
  if (amount == amounts.end()) amount = amounts.insert(amount, {ad, 0});
  amount->length += length;
  if (amount->length == 0) amounts.erase(amount);
  load_[slot] += length;
  routed_[ad] += length;
  if (const int airtime_limit = problem_->slots[slot].tightest_limit; airtime_limit != none)
    limit_room_[airtime_limit] -= length;
}

}  // namespace spotplan::search
