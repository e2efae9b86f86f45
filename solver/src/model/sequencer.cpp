#include "model/sequencer.hpp"

#include <limits>

#include "model/window.hpp"

namespace spotplan::search {
namespace {

constexpr Work quick_search = 6000;

// An order of a larger set stays valid when the other ads turn into fillers, and when each filler goes that is
// not ahead of an ad counted from the front, behind one counted from the back, or between two competitors.
std::int64_t most_fillers_needed(const Problem& problem, std::span<const int> ads) {
  std::int64_t ahead = 0;
  std::int64_t behind = 0;
  std::int64_t between = 0;
  for (std::size_t k = 0; k < ads.size(); ++k) {
    const Ad& ad = problem.ads[ads[k]];
    for (const std::int64_t position : ad.positions) {
      ahead = std::max(ahead, position - 1);
      behind = std::max(behind, -position - 1);
    }
    between += static_cast<int>(std::ranges::any_of(ads.first(k), [&](int o) { return compete(ad, problem.ads[o]); }));
  }
  return ahead + behind + between;
}

}  // namespace

bool Sequencer::keeps_set_rules(int slot, std::span<const int> ads) const {
  const Slot& own = problem_->slots[slot];
  return size_of(ads) <= own.max_spots && problem_->length_of(ads) <= own.capacity && keeps_rivals_out(ads);
}

bool Sequencer::keeps_rivals_out(std::span<const int> ads) const {
  if (problem_->separation != Separation::per_break) return true;
  std::uint64_t seen = 0;  // Categories modulo 64: most sets need no second look.
  for (std::size_t k = 0; k < ads.size(); ++k) {
    const int category = problem_->ads[ads[k]].category;
    if (category == none) continue;
    const std::uint64_t bit = std::uint64_t{1} << (static_cast<unsigned>(category) % 64);
    const auto is_rival = [&](int other) { return !may_share_a_break(ads[k], other); };
    if ((seen & bit) != 0 && std::ranges::any_of(ads.first(k), is_rival)) return false;
    seen |= bit;
  }
  return true;
}

bool Sequencer::keeps_order_rules(std::span<const int> order) const {
  if (!problem_->has_order_rules) return true;
  for (int place = 0; place < size_of(order); ++place) {
    const Ad& ad = problem_->ads[order[place]];
    if (!may_take_place(ad, place, size_of(order))) return false;
    if (place > 0 && compete(ad, problem_->ads[order[place - 1]])) return false;
  }
  return true;
}

bool Sequencer::keeps_windows(int slot, std::span<const int> order, Ms limit) const {
  Ms clock = problem_->slots[slot].start;
  for (const int index : order) {
    const Ad& ad = problem_->ads[index];
    clock = std::max(clock, ad.release) + ad.length;
    if (clock > ad.deadline(limit)) return false;
  }
  return clock <= problem_->slots[slot].end;
}

bool Sequencer::is_valid(int slot, std::span<const int> order, Ms limit) const {
  return keeps_windows(slot, order, limit) && keeps_set_rules(slot, order) && keeps_order_rules(order);
}

Answer Sequencer::try_natural_order(int slot, std::vector<int>& ads, Ms limit) {
  effort_->spend(2 + size_of(ads));
  if (!keeps_set_rules(slot, ads)) return Answer::no;
  if (keeps_windows(slot, ads, limit)) return keeps_order_rules(ads) ? Answer::yes : Answer::unknown;

  bool cut_at_both_ends = false;
  ranked_.clear();
  for (const int ad : ads) {
    const Window window(problem_->ads[ad], problem_->slots[slot], limit);
    cut_at_both_ends |= window.closes_early && window.opens_late();
    auto place = ranked_.insert(ranked_.end(), {window.rank(), ad});
    for (; place != ranked_.begin() && (place - 1)->first > place->first; --place) std::iter_swap(place, place - 1);
  }
  std::ranges::transform(ranked_, ads.begin(), &std::pair<Ms, int>::second);
  if (keeps_windows(slot, ads, limit)) return keeps_order_rules(ads) ? Answer::yes : Answer::unknown;
  return cut_at_both_ends ? Answer::unknown : Answer::no;
}

bool Sequencer::arrange(int slot, std::vector<int>& ads, Ms limit) {
  const Answer natural = try_natural_order(slot, ads, limit);
  if (natural != Answer::unknown) return natural == Answer::yes;
  const auto keep = [&ads](std::span<const int> order) {
    ads.assign(order.begin(), order.end());
    return true;
  };
  return search_.run({.slot = slot, .ads = ads, .limit = limit, .work = quick_search}, keep) == Answer::yes;
}

bool Sequencer::arrange_overfull(int slot, std::vector<int>& ads, Ms limit) {
  const Slot& own = problem_->slots[slot];
  if (size_of(ads) <= own.max_spots && problem_->length_of(ads) <= own.capacity) return arrange(slot, ads, limit);
  effort_->spend(2 + size_of(ads));
  if (!keeps_rivals_out(ads)) return false;
  // The ads that must air early, and those that must air late, have to fit by themselves.
  for (const bool early : {true, false}) {
    scratch_.clear();
    for (const int ad : ads) {
      const Window window(problem_->ads[ad], own, limit);
      if (early ? window.closes_early : window.opens_late()) scratch_.push_back(ad);
    }
    if (scratch_.size() > 1 && try_natural_order(slot, scratch_, limit) == Answer::no) return false;
  }
  if (keeps_order_rules(ads)) return true;
  const auto keep = [&ads](std::span<const int> order) {
    ads.assign(order.begin(), order.end());
    return true;
  };
  return search_.run({.slot = slot, .ads = ads, .timeless = true, .work = quick_search}, keep) == Answer::yes;
}

bool Sequencer::could_hold(int slot, std::span<const int> ads, Ms limit, Company company) {
  scratch_.assign(ads.begin(), ads.end());
  const Answer natural = try_natural_order(slot, scratch_, limit);
  if (natural != Answer::unknown) return natural == Answer::yes;

  const Slot& own = problem_->slots[slot];
  const Ms shortest = std::max(company.shortest, problem_->shortest);
  const std::int64_t most_fillers =
      std::min({most_fillers_needed(*problem_, ads), std::int64_t{company.count},
                std::int64_t{own.max_spots} - size_of(ads), (own.capacity - problem_->length_of(ads)) / shortest});
  constexpr int too_many_to_try = 16;
  for (int fillers = 0; fillers <= most_fillers; ++fillers) {
    const OrderTask task{
        .slot = slot, .ads = ads, .limit = limit, .fillers = fillers, .filler_length = shortest, .work = quick_search};
    if (fillers == too_many_to_try || search_.run(task, {}) != Answer::no) return true;
  }
  return false;
}

Answer Sequencer::find_order(int slot, std::span<const int> ads, Ms limit, bool every_order,
                             const AcceptOrder& accept) {
  scratch_.assign(ads.begin(), ads.end());
  const Answer natural = try_natural_order(slot, scratch_, limit);
  if (natural == Answer::no) return natural;
  if (natural == Answer::yes && !every_order) return accept(scratch_) ? Answer::yes : Answer::no;
  return search_.run({.slot = slot, .ads = ads, .limit = limit, .every_order = every_order}, accept);
}

}  // namespace spotplan::search
