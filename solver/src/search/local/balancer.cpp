#include "search/local/balancer.hpp"

#include <bit>

#include "model/tuning.hpp"

namespace spotplan::search {

Balancer::Balancer(const Problem& problem, const Preference& preference, Effort& effort)
    : problem_(&problem),
      preference_(&preference),
      effort_(&effort),
      draft_(problem, effort),
      traces_(problem.counted),
      movers_(draft_.places().unassigned + 1) {
  for (const AdId ad : problem.counted_ads()) typical_length_ += static_cast<double>(problem.ads[ad].length);
  typical_length_ /= problem.counted;
}

double Balancer::secondary_cost(AdId ad, SlotId place) const {
  if (place == draft_.places().unassigned) return preference_->moves(ad, none) * per_move_ / 2;
  const double moved = preference_->moves(ad, place) * per_move_;
  if (place == draft_.places().out) return moved;
  const double late = static_cast<double>(problem_->lateness_alone(ad, place)) + tuning::usual_queue * typical_length_;
  return moved + std::max(0.0, late) * per_lateness_;
}

void Balancer::note_secondary_costs() {
  for (const AdId ad : problem_->counted_ads()) traces_[ad] = {secondary_cost(ad, draft_.home(ad))};
}

void Balancer::start(const Packing& packing, const Question& question, const std::vector<bool>& allowed) {
  draft_.start(packing, question, allowed);
  draft_.overloads().soften(tuning::kept_penalty);
  per_move_ = preference_->is_warm() ? tuning::first_move_cost : 0;
  const double worst = static_cast<double>(question.limit) + typical_length_;
  per_lateness_ = question.limit > 0 && question.limit < forever ? (per_move_ > 0 ? per_move_ / 4 : 1) / worst : 0;
  weighs_secondary_until_ = step_ + tuning::steps_between_decays + std::int64_t{2} * problem_->counted;
  note_secondary_costs();
}

void Balancer::narrow(const std::vector<bool>& allowed) {
  draft_.narrow(allowed);
  note_secondary_costs();
}

// Most exchanges end here: they cost more than the two ads could gain anywhere.
[[gnu::always_inline]] inline void Balancer::consider(const Exchange& exchange) {
  const double cost = draft_.overloads().cost_of(exchange) - traces_[exchange.ad].secondary_cost -
                      (exchange.other == none ? 0 : traces_[exchange.other].secondary_cost);
  if (cost <= 0) shortlist(exchange, cost);
}

void Balancer::shortlist(const Exchange& exchange, double cost) {
  const auto [ad, from, to, other] = exchange;
  const auto may_not = [&](AdId mover, SlotId place) {
    return mover == pinned_ ||
           (traces_[mover].came_from == place && step_ - traces_[mover].moved_at <= tuning::tabu_steps);
  };
  if (may_not(ad, to) || (other != none && may_not(other, from))) return;
  if (per_move_ + per_lateness_ > 0) cost += secondary_cost(ad, to) + (other == none ? 0 : secondary_cost(other, from));
  constexpr double rounding = 1e-9;
  if (cost < -rounding) {
    gainful_.push_back({cost, exchange});
  } else if (cost <= rounding && random_.below(++levels_) == 0) {
    level_ = exchange;
  }
}

// A swap needs each ad to be allowed where the other is: a bit for each of this slot's ads marks its places.
void Balancer::consider_leaving_slot(SlotId slot) {
  std::span<const AdId> set = draft_.sets()[slot];
  constexpr int bits = 64;
  if (size_of(set) > bits) set = set.subspan(random_.below(size_of(set) - bits + 1), bits);
  Work work = size_of(draft_.candidates(slot)) / 4;
  for (int k = 0; k < size_of(set); ++k) {
    if (!problem_->leads_its_unit(set[k])) continue;
    for (const SlotId to : draft_.options(set[k])) {
      if (to == slot) continue;
      consider({set[k], slot, to});
      movers_[to] |= std::uint64_t{1} << k;
      ++work;
    }
  }
  for (const AdId other : draft_.candidates(slot)) {
    const SlotId to = draft_.home(other);
    for (std::uint64_t movers = movers_[to]; movers != 0; movers &= movers - 1) {
      consider({set[std::countr_zero(movers)], slot, to, other});
      ++work;
    }
  }
  for (const AdId ad : set) {
    for (const SlotId to : draft_.options(ad)) movers_[to] = 0;
  }
  effort_->spend(work);
}

void Balancer::consider_entering(AdId ad, SlotId place) {
  const SlotId from = draft_.home(ad);
  if (place == from || !problem_->leads_its_unit(ad)) return;
  consider({ad, from, place});
  if (place == draft_.places().unassigned) return;
  for (const AdId other : draft_.sets()[place]) {
    if (!problem_->leads_its_unit(other)) continue;
    if (from == draft_.places().unassigned || draft_.allows(other, from)) consider({ad, from, place, other});
  }
  effort_->spend(1 + size_of(draft_.sets()[place]));
}

void Balancer::consider_moving(AdId ad) {
  for (const SlotId place : draft_.options(ad)) consider_entering(ad, place);
}

bool Balancer::make(const Exchange& exchange) {
  if (!draft_.try_exchange(exchange)) return false;
  const auto note = [&](AdId ad, SlotId from, SlotId to) {
    const double now = secondary_cost(ad, to);
    secondary_growth_ += now - traces_[ad].secondary_cost;
    traces_[ad] = {now, step_, from};
  };
  note(exchange.ad, exchange.from, exchange.to);
  if (exchange.other != none) note(exchange.other, exchange.to, exchange.from);
  if (pinned_ != none) trail_.push_back(exchange);
  return true;
}

bool Balancer::make_best_move() {
  for (int tries = 0; !gainful_.empty() && tries < tuning::most_invalid_moves; ++tries) {
    const auto best = std::ranges::min_element(gainful_, {}, &Move::cost);
    if (make(best->exchange)) return true;
    *best = gainful_.back();
    gainful_.pop_back();
  }
  return false;
}

// A move anywhere that costs nothing, so that free room shifts too.
void Balancer::random_walk() {
  const AdId ad{random_.below(problem_->counted)};
  const std::span<const SlotId> options = draft_.options(ad);
  const SlotId place = options[random_.below(size_of(options))];
  if (!draft_.places().is_slot(std::max(place, draft_.home(ad)))) return;
  gainful_.clear();
  levels_ = 0;
  consider_entering(ad, place);
  if (!make_best_move() && levels_ > 0) make(level_);
}

void Balancer::step() {
  ++step_;
  effort_->spend(10);
  gainful_.clear();
  levels_ = 0;
  Overloads& overloads = draft_.overloads();
  const auto any_of = [&](const auto& items) { return items[random_.below(size_of(items))]; };
  const int limit = any_of(overloads.exceeded());
  const SlotId place = any_of(overloads.places_under(limit));
  if (place == draft_.places().unassigned) {
    consider_moving(overloads.unassigned_ad_of(limit));
  } else if (place == draft_.places().out) {
    const std::vector<AdId>& left_out = draft_.sets()[place];
    for (int k = 0; k < std::min(size_of(left_out), tuning::left_out_sample); ++k)
      consider_moving(problem_->unit_of(AdId{any_of(left_out)}).front());
  } else {
    consider_leaving_slot(place);
  }
  if (make_best_move()) return;
  overloads.penalise(limit, tuning::penalty_rise * (0.5 + random_.fraction()));
  if (levels_ > 0) make(level_);
  if (pinned_ == none) random_walk();
}

void Balancer::run() {
  const std::int64_t steps_between_halvings = tuning::steps_between_penalty_halvings.for_ads(problem_->counted);
  while (!is_balanced() && !effort_->used_up()) {
    step();
    // Against penalties that have grown large, one more rise counts for little, and the search would stiffen.
    if (step_ % steps_between_halvings == 0) draft_.overloads().soften(0.5);
    // The harder a schedule is to find, the less points 3 and 4 count.
    if (step_ != weighs_secondary_until_) continue;
    per_lateness_ = 0;
    per_move_ = per_move_ > tuning::last_move_cost ? per_move_ * tuning::move_cost_decay : 0;
    if (per_move_ > 0) weighs_secondary_until_ += tuning::steps_between_decays;
    note_secondary_costs();
  }
}

const std::vector<Exchange>& Balancer::force_and_balance(AdId ad, SlotId place, int most_steps) {
  trail_.clear();
  pinned_ = ad;
  secondary_growth_ = 0;
  const SlotId home = draft_.home(ad);
  const double gain = traces_[ad].secondary_cost - secondary_cost(ad, place);
  draft_.overloads().soften(0);
  effort_->spend(10);
  // If it cannot simply join, one of those there has to make way.
  bool entered = make({ad, home, place});
  for (int k = 0; !entered && k < 3 && !draft_.sets()[place].empty(); ++k) {
    if (draft_.home(ad) == home && !make({ad, home, draft_.places().unassigned})) break;
    const std::vector<AdId>& set = draft_.sets()[place];
    entered =
        make({ad, draft_.places().unassigned, place, problem_->unit_of(set[random_.below(size_of(set))]).front()});
  }
  for (int steps = 0; entered && steps < most_steps && !is_balanced() && secondary_growth_ <= 2 * gain; ++steps) step();
  pinned_ = none;
  return trail_;
}

void Balancer::undo_forcing() {
  for (auto done = trail_.rbegin(); done != trail_.rend(); ++done)
    draft_.force({done->ad, done->to, done->from, done->other});
  for (const Exchange& done : trail_) {
    for (const AdId ad : {done.ad, done.other}) {
      if (ad != none) traces_[ad] = {secondary_cost(ad, draft_.home(ad))};
    }
  }
}

std::vector<double> Balancer::difficulty() const {
  std::vector<double> difficulty(problem_->counted);
  for (const AdId ad : problem_->counted_ads()) {
    double least = forever;
    for (const SlotId place : draft_.options(ad)) {
      if (draft_.places().is_slot(place)) least = std::min(least, draft_.overloads().pressure_on_slot(place));
    }
    difficulty[ad] = draft_.overloads().pressure_on_ad(ad) + tuning::slot_difficulty * least;
  }
  return difficulty;
}

}  // namespace spotplan::search
