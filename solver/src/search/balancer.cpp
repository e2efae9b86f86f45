#include "search/balancer.hpp"

#include <bit>

namespace spotplan::search {
namespace {

// Costs are on the scale of the penalties: one ad too many in a slot starts at about 1.
constexpr double penalty_rise = 0.3;
constexpr double kept_penalty = 0.2;  // Of its rise, from one question to the next.
constexpr double first_move_cost = 0.8;
constexpr double move_cost_decay = 0.7;
constexpr double last_move_cost = 0.05;
constexpr int choosy_steps = 2000;
constexpr double usual_queue = 0.7;  // Ads ahead of a late one in its slot.
constexpr int tabu_steps = 3;
constexpr int most_tries = 20;  // Of gainful moves that turn out to break a rule.
constexpr int left_out_sample = 8;
constexpr double slot_trouble = 0.3;  // What the pressure on an ad's slots counts, against its own.

}  // namespace

Balancer::Balancer(const Problem& problem, const Preference& preference, Effort& effort)
    : problem_(&problem),
      preference_(&preference),
      effort_(&effort),
      draft_(problem, effort),
      traces_(problem.counted),
      movers_(draft_.places().hand + 1) {
  for (int ad = 0; ad < problem.counted; ++ad) typical_length_ += static_cast<double>(problem.ads[ad].length);
  typical_length_ /= problem.counted;
}

double Balancer::dislike(int ad, int place) const {
  if (place == draft_.places().hand) return preference_->moves(ad, none) * per_move_ / 2;
  const double moved = preference_->moves(ad, place) * per_move_;
  if (place == draft_.places().out) return moved;
  const double late = static_cast<double>(problem_->lateness_alone(ad, place)) + usual_queue * typical_length_;
  return moved + std::max(0.0, late) * per_lateness_;
}

void Balancer::note_dislikes() {
  for (int ad = 0; ad < problem_->counted; ++ad) traces_[ad] = {dislike(ad, draft_.home(ad))};
}

void Balancer::start(const Packing& packing, const Question& question, const std::vector<bool>& allowed) {
  draft_.start(packing, question, allowed);
  draft_.overloads().soften(kept_penalty);
  per_move_ = preference_->is_warm() ? first_move_cost : 0;
  const double worst = static_cast<double>(question.limit) + typical_length_;
  per_lateness_ = question.limit > 0 && question.limit < forever ? (per_move_ > 0 ? per_move_ / 4 : 1) / worst : 0;
  choosy_until_ = step_ + choosy_steps + std::int64_t{2} * problem_->counted;
  note_dislikes();
}

void Balancer::narrow(const std::vector<bool>& allowed) {
  draft_.narrow(allowed);
  note_dislikes();
}

// Most exchanges end here: they cost more than the two ads could gain anywhere.
[[gnu::always_inline]] inline void Balancer::consider(const Exchange& exchange) {
  const double cost = draft_.overloads().cost_of(exchange) - traces_[exchange.ad].dislike -
                      (exchange.other == none ? 0 : traces_[exchange.other].dislike);
  if (cost <= 0) shortlist(exchange, cost);
}

void Balancer::shortlist(const Exchange& exchange, double cost) {
  const auto [ad, from, to, other] = exchange;
  const auto may_not = [&](int mover, int place) {
    return mover == pinned_ || (traces_[mover].came_from == place && step_ - traces_[mover].moved_at <= tabu_steps);
  };
  if (may_not(ad, to) || (other != none && may_not(other, from))) return;
  if (per_move_ + per_lateness_ > 0) cost += dislike(ad, to) + (other == none ? 0 : dislike(other, from));
  constexpr double rounding = 1e-9;
  if (cost < -rounding) {
    gainful_.push_back({cost, exchange});
  } else if (cost <= rounding && random_.below(++levels_) == 0) {
    level_ = exchange;
  }
}

// A swap needs each ad to be allowed where the other is: a bit for each of this slot's ads marks its places.
void Balancer::consider_leaving_slot(int slot) {
  std::span<const int> set = draft_.sets()[slot];
  constexpr int bits = 64;
  if (size_of(set) > bits) set = set.subspan(random_.below(size_of(set) - bits + 1), bits);
  Work work = size_of(draft_.candidates(slot)) / 4;
  for (int k = 0; k < size_of(set); ++k) {
    for (const int to : draft_.options(set[k])) {
      if (to == slot) continue;
      consider({set[k], slot, to});
      movers_[to] |= std::uint64_t{1} << k;
      ++work;
    }
  }
  for (const int other : draft_.candidates(slot)) {
    const int to = draft_.home(other);
    for (std::uint64_t movers = movers_[to]; movers != 0; movers &= movers - 1) {
      consider({set[std::countr_zero(movers)], slot, to, other});
      ++work;
    }
  }
  for (const int ad : set) {
    for (const int to : draft_.options(ad)) movers_[to] = 0;
  }
  effort_->spend(work);
}

void Balancer::consider_entering(int ad, int place) {
  const int from = draft_.home(ad);
  if (place == from) return;
  consider({ad, from, place});
  if (place == draft_.places().hand) return;
  for (const int other : draft_.sets()[place]) {
    if (from == draft_.places().hand || draft_.allows(other, from)) consider({ad, from, place, other});
  }
  effort_->spend(1 + size_of(draft_.sets()[place]));
}

void Balancer::consider_moving(int ad) {
  for (const int place : draft_.options(ad)) consider_entering(ad, place);
}

bool Balancer::make(const Exchange& exchange) {
  if (!draft_.try_exchange(exchange)) return false;
  const auto note = [&](int ad, int from, int to) {
    const double now = dislike(ad, to);
    disliked_ += now - traces_[ad].dislike;
    traces_[ad] = {now, step_, from};
  };
  note(exchange.ad, exchange.from, exchange.to);
  if (exchange.other != none) note(exchange.other, exchange.to, exchange.from);
  if (pinned_ != none) trail_.push_back(exchange);
  return true;
}

bool Balancer::make_best_move() {
  for (int tries = 0; !gainful_.empty() && tries < most_tries; ++tries) {
    const auto best = std::ranges::min_element(gainful_, {}, &Move::cost);
    if (make(best->exchange)) return true;
    *best = gainful_.back();
    gainful_.pop_back();
  }
  return false;
}

// A harmless move anywhere, so that free room wanders too.
void Balancer::stir() {
  const int ad = random_.below(problem_->counted);
  const std::span<const int> options = draft_.options(ad);
  const int place = options[random_.below(size_of(options))];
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
  const auto any_of = [&](std::span<const int> items) { return items[random_.below(size_of(items))]; };
  const int limit = any_of(overloads.exceeded());
  const int place = any_of(overloads.places_under(limit));
  if (place == draft_.places().hand) {
    consider_moving(overloads.ad_in_hand(limit));
  } else if (place == draft_.places().out) {
    const std::vector<int>& left_out = draft_.sets()[place];
    for (int k = 0; k < std::min(size_of(left_out), left_out_sample); ++k) consider_moving(any_of(left_out));
  } else {
    consider_leaving_slot(place);
  }
  if (make_best_move()) return;
  overloads.penalise(limit, penalty_rise * (0.5 + random_.fraction()));
  if (levels_ > 0) make(level_);
  if (pinned_ == none) stir();
}

void Balancer::run() {
  const std::int64_t steps_between_calms = 500 + std::int64_t{8} * problem_->counted;
  while (!is_balanced() && !effort_->used_up()) {
    step();
    // Against penalties that have grown large, one more rise counts for little, and the search would stiffen.
    if (step_ % steps_between_calms == 0) draft_.overloads().soften(0.5);
    // The harder a schedule is to find, the less points 3 and 4 count.
    if (step_ != choosy_until_) continue;
    per_lateness_ = 0;
    per_move_ = per_move_ > last_move_cost ? per_move_ * move_cost_decay : 0;
    if (per_move_ > 0) choosy_until_ += choosy_steps;
    note_dislikes();
  }
}

const std::vector<Exchange>& Balancer::insist(int ad, int place, int most_steps) {
  trail_.clear();
  pinned_ = ad;
  disliked_ = 0;
  const int home = draft_.home(ad);
  const double gain = traces_[ad].dislike - dislike(ad, place);
  draft_.overloads().soften(0);
  effort_->spend(10);
  // If it cannot simply join, one of those there has to make way.
  bool entered = make({ad, home, place});
  for (int k = 0; !entered && k < 3 && !draft_.sets()[place].empty(); ++k) {
    if (draft_.home(ad) == home && !make({ad, home, draft_.places().hand})) break;
    const std::vector<int>& set = draft_.sets()[place];
    entered = make({ad, draft_.places().hand, place, set[random_.below(size_of(set))]});
  }
  for (int steps = 0; entered && steps < most_steps && !is_balanced() && disliked_ <= 2 * gain; ++steps) step();
  pinned_ = none;
  return trail_;
}

void Balancer::take_back() {
  for (auto done = trail_.rbegin(); done != trail_.rend(); ++done)
    draft_.force({done->ad, done->to, done->from, done->other});
  for (const Exchange& done : trail_) {
    for (const int ad : {done.ad, done.other}) {
      if (ad != none) traces_[ad] = {dislike(ad, draft_.home(ad))};
    }
  }
}

std::vector<double> Balancer::trouble() const {
  std::vector<double> trouble(problem_->counted);
  for (int ad = 0; ad < problem_->counted; ++ad) {
    double least = forever;
    for (const int place : draft_.options(ad)) {
      if (draft_.places().is_slot(place)) least = std::min(least, draft_.overloads().pressure_on_slot(place));
    }
    trouble[ad] = draft_.overloads().pressure_on_ad(ad) + slot_trouble * least;
  }
  return trouble;
}

}  // namespace spotplan::search
