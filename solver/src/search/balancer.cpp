#include "search/balancer.hpp"

#include <bit>
#include <cmath>

#include "tune.hpp"

namespace spotplan::search {

Balancer::Balancer(const Problem& problem, const Preference& preference, Effort& effort)
    : problem_(&problem),
      preference_(&preference),
      effort_(&effort),
      sequencer_(problem, effort),
      out_(size_of(problem.slots)),
      hand_(out_ + 1),
      resources_(2 * problem.slots.size() + problem.hours.size() + 2 + problem.counted),
      slots_of_hour_(problem.hours.size()),
      movers_(hand_ + 1),
      moved_at_(problem.counted, -forever),
      came_from_(problem.counted, none) {
  double length = 0;
  double weight = 0;
  for (int ad = 0; ad < problem.counted; ++ad) {
    length += static_cast<double>(problem.ads[ad].length);
    weight += static_cast<double>(problem.ads[ad].weight);
  }
  for (Resource& resource : resources_) resource.unit = problem.counted / length;
  for (int slot = 0; slot < out_; ++slot) {
    const Slot& own = problem.slots[slot];
    resources_[spots_of(slot)].unit = TUNE(spotunit, 0.5);
    counts_spots_ |= own.max_spots < own.capacity / problem.shortest;
    if (own.hour != none) slots_of_hour_[own.hour].push_back(slot);
    for (const HourShare& share : own.shares) slots_of_hour_[share.hour].push_back(slot);
  }
  resources_[weight_budget()].unit = TUNE(wunit, 1) * problem.counted / weight;
  resources_[booked_budget()].unit = 1;
  for (int ad = 0; ad < problem.counted; ++ad) {
    resources_[hand_of(ad)].unit =
        TUNE(punit, 1) * (1 - TUNE(psize, 0.5) + TUNE(psize, 0.5) * problem.ads[ad].length * problem.counted / length);
  }
  for (Resource& resource : resources_) resource.penalty = resource.unit;
  for (int ad = 0; ad < problem.counted; ++ad) resources_[hand_of(ad)].penalty *= TUNE(pinit, 1);
}

void Balancer::list_options() {
  std::size_t choice = 0;
  const auto next_is_promising = [&] { return promising_.empty() || promising_[choice++]; };
  options_.clear();
  option_end_.assign(1, 0);
  candidates_.resize(out_ + 1);
  for (auto& ads : candidates_) ads.clear();
  for (int ad = 0; ad < problem_->counted; ++ad) {
    problem_->each_option(ad, question_.limit, [&](int slot) {
      if (!next_is_promising()) return;
      options_.push_back(slot);
      candidates_[slot].push_back(ad);
    });
    if (question_.may_drop(problem_->ads[ad]) && next_is_promising()) options_.push_back(out_);
    options_.push_back(hand_);
    option_end_.push_back(size_of(options_));
  }
  effort_->spend(size_of(options_));
}

// What grows when `ad` goes from one place to the other and `other`, if any, comes back.
template <class Visit>
inline void Balancer::each_growth(int from, int to, int ad, int other, Visit visit) const {
  const Ad& own = problem_->ads[ad];
  const Ms length = own.length - (other == none ? 0 : problem_->ads[other].length);
  const auto change = [&](int place, int sign, int opposite) {
    if (place == hand_) {
      visit(hand_of(ad), sign);
      if (other != none) visit(hand_of(other), -sign);
      return;
    }
    if (place == out_) {
      Loss loss = Loss{}.with(own);
      if (other != none) loss.remove(problem_->ads[other]);
      visit(weight_budget(), sign * loss.weight);
      if (loss.booked != 0) visit(booked_budget(), sign * loss.booked);
      return;
    }
    visit(place, sign * length);
    if (other == none && counts_spots_) visit(spots_of(place), sign);
    if (problem_->hours.empty()) return;
    const Slot& slot = problem_->slots[place];
    if (slot.hour != none && (opposite >= out_ || problem_->slots[opposite].hour != slot.hour)) {
      visit(hour_of(slot.hour), sign * length);
    }
    const Ms end = slot.start + slot.capacity + resources_[place].excess;
    for (const HourShare& share : slot.shares) {
      visit(hour_of(share.hour),
            std::clamp(end + sign * length, share.from, share.to) - std::clamp(end, share.from, share.to));
    }
  };
  change(from, -1, to);
  change(to, 1, from);
}

void Balancer::grow(int index, Ms growth) {
  Resource& resource = resources_[index];
  resource.excess += growth;
  if (resource.excess > 0 && resource.listed_at == none) {
    resource.listed_at = size_of(exceeded_);
    exceeded_.push_back(index);
  } else if (resource.excess <= 0 && resource.listed_at != none) {
    resources_[exceeded_.back()].listed_at = resource.listed_at;
    exceeded_[resource.listed_at] = exceeded_.back();
    exceeded_.pop_back();
    resource.listed_at = none;
  }
}

void Balancer::shift(int ad, int from, int to) {
  // A slot's own load changes last: its shares of the hours are reckoned from it.
  each_growth(from, to, ad, none, [&](int resource, Ms growth) {
    if (resource >= out_) grow(resource, growth);
  });
  if (from < out_) grow(from, -problem_->ads[ad].length);
  if (to < out_) grow(to, problem_->ads[ad].length);
  home_[ad] = to;
  moved_at_[ad] = step_;
  came_from_[ad] = from;
}

void Balancer::start(const Packing& packing, const Question& question, const std::vector<bool>& promising, bool again) {
  promising_ = promising;
  question_ = question;
  list_options();
  again = again && !exceeded_.empty();
  exceeded_.clear();
  for (Resource& resource : resources_) resource.listed_at = none;
  for (int slot = 0; slot < out_; ++slot) {
    resources_[slot].excess = -problem_->slots[slot].capacity;
    resources_[spots_of(slot)].excess = -problem_->slots[slot].max_spots;
  }
  for (int hour = 0; hour < size_of(problem_->hours); ++hour)
    resources_[hour_of(hour)].excess = -problem_->hours[hour].room;
  resources_[weight_budget()].excess = -question.budget.weight;
  resources_[booked_budget()].excess = -question.budget.booked;
  home_.assign(problem_->counted, hand_);
  for (int ad = 0; ad < problem_->counted; ++ad) {
    resources_[hand_of(ad)].excess = 0;
    grow(hand_of(ad), 1);
  }
  if (!again) {
    move_cost_ = preference_->is_warm() ? TUNE(movecost, 0.1) : 0;
    started_at_ = step_;
    sets_ = packing.orders();
    sets_.push_back(packing.unplaced());
  }
  sets_.resize(hand_ + 1);
  for (int place = 0; place < hand_; ++place) {
    std::erase_if(sets_[place], [&](int ad) {
      const auto last = options_.begin() + option_end_[ad + 1];
      if (std::find(options_.begin() + option_end_[ad], last, place) != last) return false;
      sets_[hand_].push_back(ad);
      return true;
    });
    for (const int ad : sets_[place]) shift(ad, hand_, place);
  }
  step_ += 100;
  effort_->spend(2 * problem_->counted);
  if (again) return;
  bump_ = 1;
  for (Resource& resource : resources_)
    resource.penalty = resource.unit + (resource.penalty - resource.unit) * TUNE(keep, 0.2);
}

inline void Balancer::consider(int ad, int from, int to, int other) {
  double cost = 0;
  each_growth(from, to, ad, other, [&](int resource, Ms growth) { cost += resources_[resource].cost_of(growth); });
  if (move_cost_ > 0) {
    const auto moves = [&](int mover, int place) { return place == hand_ ? 0.5 : preference_->moves(mover, place); };
    cost +=
        move_cost_ * (moves(ad, to) - moves(ad, from) + (other == none ? 0 : moves(other, from) - moves(other, to)));
  }
  if (cost > 0) return;
  const auto is_tabu = [&](int mover, int place) {
    return step_ - moved_at_[mover] <= TUNE(btabu, 3) && came_from_[mover] == place;
  };
  if (is_tabu(ad, to) || (other != none && is_tabu(other, from))) return;
  if (cost < 0) {
    moves_.push_back({cost, ad, to, other});
  } else if (random_.below(++level_moves_) == 0) {
    level_move_ = {cost, ad, to, other};
  }
}

void Balancer::scan(int place, int only) {
  moves_.clear();
  level_moves_ = 0;
  const std::vector<int>& set = sets_[place];
  if (set.empty()) return;
  const int most = place == out_ ? TUNE(outsample, 8) : 64;
  picked_.clear();
  if (only != none) {
    picked_.push_back(only);
  } else if (size_of(set) <= most) {
    picked_ = set;
  } else {
    for (int k = 0; k < most; ++k) picked_.push_back(set[random_.below(size_of(set))]);
  }
  Work work = 10;
  for (int k = 0; k < size_of(picked_); ++k) {
    const int ad = picked_[k];
    for (int o = option_end_[ad]; o < option_end_[ad + 1]; ++o) {
      const int to = options_[o];
      if (to == place) continue;
      consider(ad, place, to, none);
      ++work;
      if (place < out_) {
        movers_[to] |= std::uint64_t{1} << k;
        continue;
      }
      if (to == hand_) continue;
      for (const int other : sets_[to]) consider(ad, place, to, other);
      work += size_of(sets_[to]);
    }
  }
  if (place < out_) {
    for (const int other : candidates_[place]) {
      for (std::uint64_t movers = movers_[home_[other]]; movers != 0; movers &= movers - 1) {
        consider(picked_[std::countr_zero(movers)], place, home_[other], other);
        ++work;
      }
    }
    for (const int ad : picked_) {
      for (int o = option_end_[ad]; o < option_end_[ad + 1]; ++o) movers_[options_[o]] = 0;
    }
  }
  effort_->spend(work);
}

bool Balancer::arrange(int place, std::vector<int>& set) {
  return place >= out_ || sequencer_.arrange_overfull(place, set, question_.limit);
}

bool Balancer::try_move(const Move& move) {
  const int from = home_[move.ad];
  const auto exchange = [](std::vector<int>& set, int leaving, int entering) {
    if (leaving != none && entering != none) return std::ranges::replace(set, leaving, entering), void();
    if (entering != none) return set.push_back(entering);
    std::erase(set, leaving);
  };
  to_set_ = sets_[move.to];
  exchange(to_set_, move.other, move.ad);
  if (!arrange(move.to, to_set_)) return false;
  from_set_ = sets_[from];
  exchange(from_set_, move.ad, move.other);
  if (!arrange(from, from_set_)) return false;
  sets_[from].swap(from_set_);
  sets_[move.to].swap(to_set_);
  shift(move.ad, from, move.to);
  if (move.other != none) shift(move.other, move.to, from);
  return true;
}

void Balancer::step() {
  if (++step_ - started_at_ > TUNE(gentle, 2000)) move_cost_ = 0;
  const int index =
      random_.fraction() < TUNE(blast, 0) ? exceeded_.back() : exceeded_[random_.below(size_of(exceeded_))];
  int place = out_;
  if (index < hour_of(0)) {
    place = index % out_;
  } else if (index < weight_budget()) {
    const std::vector<int>& slots = slots_of_hour_[index - hour_of(0)];
    place = slots[random_.below(size_of(slots))];
  }
  if (index >= hand_of(0)) place = hand_;
  scan(place, place == hand_ ? index - hand_of(0) : none);
  for (int tries = 0; !moves_.empty() && tries < TUNE(btries, 20); ++tries) {
    const auto best = std::ranges::min_element(moves_, {}, &Move::cost);
    if (try_move(*best)) return;
    *best = moves_.back();
    moves_.pop_back();
  }
  Resource& resource = resources_[index];
  resource.penalty += resource.unit * bump_ *
                          (place == hand_  ? TUNE(padd, 0.3)
                           : place == out_ ? TUNE(oadd, 0.3)
                                           : TUNE(badd, 0.3)) *
                          (0.5 + random_.fraction()) +
                      resource.penalty * TUNE(bmul, 0) * (0.5 + random_.fraction());
  bump_ *= 1 + TUNE(bgrow, 0) / out_;
  if (resource.penalty > 1e30 * resource.unit) {
    for (Resource& each : resources_) each.penalty = std::max(each.penalty * 1e-20, each.unit);
    bump_ = std::max(1.0, bump_ * 1e-20);
  }
  if (TUNE(decay, 0) && ++bumps_ >= TUNE(decay, 0) * out_) {
    bumps_ = 0;
    for (Resource& each : resources_) each.penalty = each.unit + (each.penalty - each.unit) * 0.8;
    effort_->spend(size_of(resources_) / 4);
  }
  if (level_moves_ > 0 && random_.fraction() < TUNE(blevel, 1)) try_move(level_move_);
  for (int k = 0; k < TUNE(bidle, 1); ++k) {
    const int ad = random_.below(problem_->counted);
    const int options = option_end_[ad + 1] - option_end_[ad];
    if (options == 0) continue;
    const int to = options_[option_end_[ad] + random_.below(options)];
    const int from = home_[ad];
    if (to == from || to >= out_ || from >= out_) continue;
    level_moves_ = 0;
    moves_.clear();
    consider(ad, from, to, none);
    for (const int other : sets_[to]) {
      const auto first = options_.begin() + option_end_[other];
      const auto last = options_.begin() + option_end_[other + 1];
      if (std::find(first, last, from) != last) consider(ad, from, to, other);
    }
    effort_->spend(5 + size_of(sets_[to]));
    if (!moves_.empty())
      try_move(moves_.front());
    else if (level_moves_ > 0)
      try_move(level_move_);
  }
}

void Balancer::run() {
  while (!exceeded_.empty() && !effort_->used_up()) step();
}

std::vector<double> Balancer::trouble() const {
  const auto risen = [&](int index) { return resources_[index].penalty / resources_[index].unit - 1; };
  std::vector<double> trouble(problem_->counted);
  for (int ad = 0; ad < problem_->counted; ++ad) {
    double cheapest = forever;
    for (int o = option_end_[ad]; o < option_end_[ad + 1] && options_[o] < out_; ++o) {
      const int hour = problem_->slots[options_[o]].hour;
      cheapest = std::min(
          cheapest, risen(options_[o]) + risen(spots_of(options_[o])) + (hour == none ? 0 : risen(hour_of(hour))));
    }
    trouble[ad] = risen(hand_of(ad)) + TUNE(trslot, 0.3) * cheapest;
  }
  return trouble;
}

}  // namespace spotplan::search
