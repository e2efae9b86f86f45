#include "finish/beam.hpp"

#include "model/tuning.hpp"

namespace spotplan::search {

Beam::Beam(Packing& packing, const Preference& preference, Effort& effort, Style style)
    : problem_(&packing.problem()),
      packing_(&packing),
      preference_(&preference),
      effort_(&effort),
      style_(style),
      variants_(1 + style.width / tuning::beam_width_for_a_variant),
      freed_(problem_->slots.size()),
      gone_on_(problem_->counted),
      step_for_(problem_->counted * variants_, none) {}

Beam::Ejected Beam::ejected_after(const Step& step) const {
  Ejected ejected = nodes_[step.parent].ejected;
  ejected = {ejected[1], ejected[2], none};
  for (const AdId ad : step.leaving) {
    if (ad != none) *std::ranges::find(ejected, none) = ad;
  }
  std::ranges::sort(ejected, std::greater{}, [&](AdId ad) { return std::pair(length_of(ad), ad); });
  return ejected;
}

void Beam::list_ads_after(const Step& step, SlotId slot) {
  ads_ = packing_->sequence(slot);
  for (const Step* own = &step; own->parent != none; own = &nodes_[own->parent].step) {
    if (own->slot != slot) continue;
    // Only ads that were there at the start leave, so the order of these changes does not matter.
    for (const AdId ad : own->leaving) {
      if (ad != none) ads_.erase(std::ranges::find(ads_, ad));
    }
    ads_.push_back(entering(*own));
  }
}

bool Beam::is_valid(const Step& step) {
  list_ads_after(step, step.slot);
  return packing_->arrange(step.slot, ads_);
}

// Notes what the path has changed, and returns the length of the holes that it has left.
Ms Beam::trace(int node) {
  ++traces_;
  for (const SlotId slot : touched_) freed_[slot] = 0;
  touched_.clear();
  for (const Step* step = &nodes_[node].step; step->parent != none; step = &nodes_[step->parent].step) {
    if (std::ranges::find(touched_, step->slot) == touched_.end()) touched_.push_back(step->slot);
    freed_[step->slot] += length_of(step->leaving[0]) + length_of(step->leaving[1]) - length_of(entering(*step));
    for (const AdId ad : step->leaving) {
      if (ad != none) gone_on_[ad] = traces_;
    }
  }
  effort_->spend(4 + size_of(touched_));
  Ms holes = 0;
  for (const SlotId slot : touched_) holes += std::max<Ms>(0, freed_[slot]);
  return holes;
}

// Paths that hold the same ads have much the same future, so only the best of them is kept.
void Beam::offer(Step step, Ms holes) {
  const Ejected& ejected = nodes_[step.parent].ejected;
  Ms held = 0;

  for (const AdId ad : {ejected[1], ejected[2], step.leaving[0], step.leaving[1]}) {
    if (ad == none) continue;
    held += length_of(ad);
    step.score += staleness_[ad];
    if (length_of(ad) > length_of(step.next)) step.next = ad;
  }
  for (const AdId ad : step.leaving) {
    step.moves += static_cast<int>(ad != none && preference_->previous_home(ad) == step.slot);
  }
  effort_->spend(1);
  if (step.moves >= best_.moves) return;
  if (held == 0) {
    if (is_valid(step)) best_ = step;
    return;
  }
  step.score += static_cast<float>(step.moves) +
                per_length_ * (static_cast<float>(held) - style_.worth_of_holes * static_cast<float>(holes));
  const std::uint32_t hash = static_cast<std::uint32_t>(held + 7 * holes) * 2654435761U >> 16U;
  int& kept = step_for_[step.next * variants_ + hash % variants_];
  if ((kept != none && steps_[kept].score <= step.score) || !is_valid(step)) return;
  if (kept == none) {
    kept = size_of(steps_);
    steps_.emplace_back();
  }
  steps_[kept] = step;
}

void Beam::expand(int node) {
  const Ms holes = trace(node);
  const AdId ad = nodes_[node].ejected[0];
  const bool may_take_two = nodes_[node].ejected.back() == none;
  problem_->each_option(ad, packing_->limit(), [&](SlotId slot) {
    const int moves = nodes_[node].step.moves - static_cast<int>(preference_->previous_home(ad) == slot);
    const Ms short_by = length_of(ad) - packing_->room(slot) - freed_[slot];
    const auto take = [&](AdId first, AdId second) {
      const Ms freed = freed_[slot] + length_of(first) + length_of(second) - length_of(ad);
      offer({node, slot, {first, second}, moves}, holes - std::max<Ms>(0, freed_[slot]) + std::max<Ms>(0, freed));
    };
    if (short_by <= 0) take(none, none);
    too_short_.clear();
    for (const AdId other : packing_->sequence(slot)) {
      if (gone_on_[other] == traces_) continue;
      if (length_of(other) >= short_by) {
        take(other, none);
      } else if (may_take_two) {
        for (const AdId partner : too_short_) {
          if (length_of(other) + length_of(partner) >= short_by) take(other, partner);
        }
        too_short_.push_back(other);
      }
    }
  });
}

// An ad that has often been ejected to no avail counts against a path, which drives the search elsewhere.
void Beam::select() {
  std::ranges::stable_sort(steps_, {}, &Step::score);
  effort_->spend(Work{4} * size_of(steps_) + size_of(step_for_) / 16);
  std::ranges::fill(step_for_, none);
  for (const Step& step : std::span(steps_).first(std::min(style_.width, size_of(steps_)))) {
    if (step.moves >= best_.moves) continue;
    nodes_.push_back({step, ejected_after(step)});
    staleness_[step.next] += 1 / static_cast<float>(variants_);
  }
  steps_.clear();
}

// Each slot was tried alone. Together they can still break a constraint across slots.
bool Beam::apply(const Step& last) {
  trace(last.parent);
  std::vector<SlotId> slots = touched_;
  if (std::ranges::find(slots, last.slot) == slots.end()) slots.push_back(last.slot);
  std::vector<std::vector<AdId>> sequences;
  for (const SlotId slot : slots) {
    list_ads_after(last, slot);
    sequences.push_back(ads_);
  }
  return packing_->try_replace(slots, sequences);
}

// A move gathers about as much free time as the slot has in which a free second typically lies. Counting double favours
// progress.
float Beam::moves_per_length(AdId ad) const {
  double sum = 0;
  double squares = 1;
  for (const SlotId slot : problem_->slots.ids()) {
    const auto free = static_cast<double>(std::min(packing_->room(slot), length_of(ad)));
    sum += free;
    squares += free * free;
  }
  effort_->spend(size_of(problem_->slots) / 2);
  return static_cast<float>(2 * sum / squares);
}

bool Beam::place(AdId ad, int too_many) {
  per_length_ = moves_per_length(ad);
  best_ = {.moves = too_many};
  nodes_.assign(1, {.ejected = {ad, none, none}});
  staleness_.assign(problem_->counted, 0);
  int next = 0;
  for (int length = 0; length < tuning::longest_beam_path && next < size_of(nodes_) && !effort_->used_up(); ++length) {
    for (; next < size_of(nodes_) && !effort_->used_up(); ++next) expand(next);
    select();
  }
  return best_.parent != none && apply(best_);
}

}  // namespace spotplan::search
