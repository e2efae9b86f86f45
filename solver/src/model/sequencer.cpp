#include "model/sequencer.hpp"

#include <algorithm>

#include "model/conflicts.hpp"
#include "model/tuning.hpp"
#include "model/window.hpp"

namespace spotplan::search {
namespace {

// A sequence of a larger set stays valid when the other ads turn into placeholders, and when each placeholder goes
// that is not ahead of an ad counted from the front, behind one counted from the back, or between two that repel.
std::int64_t most_placeholders_needed(const Problem& problem, std::span<const AdId> ads) {
  std::int64_t ahead = 0;
  std::int64_t behind = 0;
  std::int64_t repelling = 0;
  for (const AdId ad : ads) {
    for (const std::int64_t place : problem.on(ad).places) {
      ahead = std::max(ahead, place - 1);
      behind = std::max(behind, -place - 1);
    }
    const auto repels = [&](AdId other) { return other != ad && must_not_be_neighbours(problem, ad, other); };
    repelling += static_cast<int>(problem.on(ad).neighbour_class != none && std::ranges::any_of(ads, repels));
  }
  return ahead + behind + std::max<std::int64_t>(0, repelling - 1);
}

}  // namespace

bool Sequencer::keeps_set_rules(SlotId slot, std::span<const AdId> ads) const {
  const Slot& own = problem_->slots[slot];
  return size_of(ads) <= own.most_ads && problem_->length_of(ads) <= own.capacity && is_free_of_conflicts(ads);
}

bool Sequencer::is_free_of_conflicts(std::span<const AdId> ads) const {
  if (!problem_->has_conflicts) return true;
  std::uint64_t seen = 0;
  for (std::size_t k = 0; k < ads.size(); ++k) {
    const std::uint64_t bits = problem_->constraints[ads[k]].apart_bits;
    const auto conflicts = [&](AdId other) { return conflict(*problem_, ads[k], other); };
    if ((seen & bits) != 0 && std::ranges::any_of(ads.first(k), conflicts)) return false;
    seen |= bits;
  }
  return true;
}

bool Sequencer::has_whole_links(std::span<const AdId> ads) const {
  const auto is_here = [&](AdId ad) { return std::ranges::find(ads, ad) != ads.end(); };
  return !problem_->has_links ||
         std::ranges::all_of(ads, [&](AdId ad) { return std::ranges::all_of(problem_->on(ad).linked, is_here); });
}

bool Sequencer::keeps_sequence_rules(std::span<const AdId> sequence) const {
  if (!problem_->has_sequence_rules) return true;
  for (int index = 0; index < size_of(sequence); ++index) {
    if (!may_stand_at(problem_->on(sequence[index]), index, size_of(sequence))) return false;
    if (index > 0 && must_not_be_neighbours(*problem_, sequence[index], sequence[index - 1])) return false;
  }
  return true;
}

bool Sequencer::keeps_windows(SlotId slot, std::span<const AdId> sequence, Ms limit) const {
  Moment clock = problem_->slots[slot].start;
  for (const AdId id : sequence) {
    const Ad& ad = problem_->ads[id];
    clock = std::max(clock, ad.release) + ad.length;
    if (clock > ad.deadline(limit)) return false;
  }
  return clock <= problem_->slots[slot].end;
}

bool Sequencer::is_valid(SlotId slot, std::span<const AdId> sequence, Ms limit) const {
  return keeps_windows(slot, sequence, limit) && keeps_set_rules(slot, sequence) && keeps_sequence_rules(sequence) &&
         has_whole_links(sequence);
}

bool Sequencer::may_follow(SlotId slot, std::span<const AdId> sequence, AdId ad) const {
  const AdConstraints& own = problem_->on(ad);
  const int size = size_of(sequence);
  if (size >= problem_->slots[slot].most_ads || !own.linked.empty() || !may_stand_at(own, size, size + 1)) return false;
  if (size > 0 && !own.not_next_to.empty() && must_not_be_neighbours(*problem_, ad, sequence.back())) return false;
  return may_be_followed(sequence);
}

bool Sequencer::may_be_followed(std::span<const AdId> sequence) const {
  const int size = size_of(sequence);
  for (int index = size - 1; problem_->has_places && index >= 0; --index) {
    if (!may_stand_at(problem_->constraints[sequence[index]], index, size + 1)) return false;
  }
  return true;
}

Answer Sequencer::try_natural_sequence(SlotId slot, std::vector<AdId>& ads, Ms limit) {
  count_a_look_at(ads);
  if (!keeps_set_rules(slot, ads)) return Answer::no;
  if (keeps_windows(slot, ads, limit)) return keeps_sequence_rules(ads) ? Answer::yes : Answer::unknown;
  bool cut_at_both_ends = false;
  const bool is_long = size_of(ads) > tuning::longest_quick_sequence;
  ranked_.clear();
  for (const AdId ad : ads) {
    const Window window(problem_->ads[ad], problem_->slots[slot], limit);
    cut_at_both_ends |= window.closes_early && window.opens_late();
    auto place = ranked_.insert(ranked_.end(), {window.rank(), ad});
    for (; !is_long && place != ranked_.begin() && (place - 1)->first > place->first; --place)
      std::iter_swap(place, place - 1);
  }
  if (is_long) std::ranges::stable_sort(ranked_, {}, &std::pair<Ms, AdId>::first);
  std::ranges::transform(ranked_, ads.begin(), &std::pair<Ms, AdId>::second);
  if (keeps_windows(slot, ads, limit)) return keeps_sequence_rules(ads) ? Answer::yes : Answer::unknown;
  return cut_at_both_ends ? Answer::unknown : Answer::no;
}

// For a set that is too long to search: the last ad is mostly a newcomer to a valid sequence.
bool Sequencer::try_last_earlier(SlotId slot, std::vector<AdId>& ads, Ms limit) {
  const AdId newcomer = ads.back();
  const auto repels = [&](auto neighbour) { return must_not_be_neighbours(*problem_, newcomer, *neighbour); };
  auto place = ads.end() - 1;
  for (int tries = 0; tries < tuning::places_tried_in_a_long_sequence; --place) {
    if ((place == ads.begin() || !repels(place - 1)) && (place + 1 == ads.end() || !repels(place + 1))) {
      effort_->spend(size_of(ads));
      if (keeps_windows(slot, ads, limit) && keeps_sequence_rules(ads)) return true;
      ++tries;
    }
    if (place == ads.begin()) break;
    std::iter_swap(place, place - 1);
  }
  return false;
}

bool Sequencer::search_quickly(SequenceTask task, std::vector<AdId>& ads) {
  task.ads = ads;
  task.work = tuning::quick_sequence_search;
  const auto keep = [&ads](std::span<const AdId> sequence) {
    ads.assign(sequence.begin(), sequence.end());
    return true;
  };
  return search_.run(task, keep) == Answer::yes;
}

bool Sequencer::arrange(SlotId slot, std::vector<AdId>& ads, Ms limit) {
  if (!has_whole_links(ads)) return false;
  if (size_of(ads) > tuning::longest_quick_sequence && keeps_set_rules(slot, ads) && try_last_earlier(slot, ads, limit))
    return true;
  const Answer natural = try_natural_sequence(slot, ads, limit);
  return natural == Answer::unknown ? search_quickly({.slot = slot, .limit = limit}, ads) : natural == Answer::yes;
}

bool Sequencer::arrange_overfull(SlotId slot, std::vector<AdId>& ads, Ms limit) {
  const Slot& own = problem_->slots[slot];
  if (size_of(ads) <= own.most_ads && problem_->length_of(ads) <= own.capacity) return arrange(slot, ads, limit);
  count_a_look_at(ads);
  if (!is_free_of_conflicts(ads)) return false;
  // The ads that must air early, and those that must air late, have to fit by themselves.
  for (const bool early : {true, false}) {
    scratch_.clear();
    for (const AdId ad : ads) {
      const Window window(problem_->ads[ad], own, limit);
      if (early ? window.closes_early : window.opens_late()) scratch_.push_back(ad);
    }
    if (scratch_.size() > 1 && try_natural_sequence(slot, scratch_, limit) == Answer::no) return false;
  }
  return keeps_sequence_rules(ads) || search_quickly({.slot = slot, .timeless = true}, ads);
}

bool Sequencer::could_hold(SlotId slot, std::span<const AdId> ads, Ms limit, Joiners joiners) {
  scratch_.assign(ads.begin(), ads.end());
  const Answer natural = try_natural_sequence(slot, scratch_, limit);
  if (natural != Answer::unknown) return natural == Answer::yes;
  if (size_of(ads) > tuning::longest_quick_sequence) return true;
  const Slot& own = problem_->slots[slot];
  const Ms shortest = std::max(joiners.shortest, problem_->shortest);
  const std::int64_t most_placeholders =
      std::min({most_placeholders_needed(*problem_, ads), std::int64_t{joiners.count},
                std::int64_t{own.most_ads} - size_of(ads), (own.capacity - problem_->length_of(ads)) / shortest});
  for (int placeholders = 0; placeholders <= most_placeholders; ++placeholders) {
    const SequenceTask task{.slot = slot,
                            .ads = ads,
                            .limit = limit,
                            .placeholders = placeholders,
                            .placeholder_length = shortest,
                            .work = tuning::quick_sequence_search};
    if (placeholders == tuning::most_placeholders || search_.run(task, {}) != Answer::no) return true;
  }
  return false;
}

Answer Sequencer::find_sequence(SlotId slot, std::span<const AdId> ads, Ms limit, bool every_sequence,
                                const AcceptSequence& accept) {
  if (!has_whole_links(ads)) return Answer::no;
  scratch_.assign(ads.begin(), ads.end());
  const Answer natural = try_natural_sequence(slot, scratch_, limit);
  if (natural == Answer::no) return natural;
  if (natural == Answer::yes && !every_sequence) return accept(scratch_) ? Answer::yes : Answer::no;
  return search_.run({.slot = slot, .ads = ads, .limit = limit, .every_sequence = every_sequence}, accept);
}

}  // namespace spotplan::search
