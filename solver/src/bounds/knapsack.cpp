#include "bounds/knapsack.hpp"

#include "bounds/max_plus.hpp"
#include "model/tuning.hpp"
#include "model/window.hpp"

namespace spotplan::search {
namespace {

constexpr Profit unreachable = -2 * profit_range;

}  // namespace

// Rounding each length down keeps every set that fits: the sum of the rounded is at most the rounded sum.
Knapsack::Knapsack(const Domains& domains, Effort& effort)
    : domains_(&domains), effort_(&effort), sequencer_(domains.problem(), effort), shapes_(domains.choices().size()) {
  const Problem& problem = domains.problem();
  for (const Domains::LocalSlot& local_slot : domains.slots()) {
    const Slot& slot = problem.slots[local_slot.slot];
    const Ms cell = (slot.capacity / problem.length_unit / tuning::most_knapsack_cells + 1) * problem.length_unit;
    const auto cells = [&](Ms length) { return static_cast<int>(std::min(length, slot.capacity) / cell); };
    Grid grid{cells(slot.capacity), cell == problem.length_unit && slot.most_ads >= size_of(local_slot.choices)};
    for (const int choice : local_slot.choices) {
      const Ad& ad = problem.ads[domains.ad_of(choice)];
      const Window window(ad, slot, domains.question().limit);
      const AdConstraints& constraints = problem.on(domains.ad_of(choice));
      shapes_[choice] = {
          .size = cells(ad.length),
          .opens = window.closes_early ? 0 : grid.cells - cells(window.closes - window.opens),
          .closes = cells(window.closes),
          .most_load = cells(most_load_with(problem, domains.ad_of(choice), slot, domains.question().limit)),
          .group = window.is_whole() ? main_group(constraints) : none,
          .whole = window.is_whole()};
      grid.exact &= constraints.places.empty() && constraints.not_next_to.empty();
      // Conflicts across slots are priced by side rows, and a search within each slot would add little to that.
      grid.exact &=
          problem.has_far_conflicts || size_of(constraints.apart) == static_cast<int>(shapes_[choice].group != none);
      grid.exact &= !(window.closes_early && window.opens_late());
    }
    grids_.push_back(grid);
  }
}

void Knapsack::gather(int local_slot, std::span<const Profit> profits, bool with_unprofitable) {
  const std::vector<int>& choices = domains_->slots()[local_slot].choices;
  slot_ = domains_->slots()[local_slot].slot;
  candidates_.clear();
  rows_.clear();
  set_.clear();
  int most_load = grids_[local_slot].cells;
  int settled = 0;  // Cells of the ads that are taken and can lie anywhere: they need no row.
  for (const int choice : choices) {
    if (!domains_->choices()[choice].open) continue;
    const Shape& shape = shapes_[choice];
    const bool taken = domains_->is_taken(choice);
    if (taken) {
      set_.push_back(domains_->ad_of(choice));
      most_load = std::min(most_load, shape.most_load);
    }
    if (taken && shape.whole) {
      settled += shape.size;
    } else if (taken || profits[choice] > 0 || with_unprofitable) {
      const bool joins = shape.group != none && !candidates_.empty() && candidates_.back().shape.group == shape.group;
      if (!joins) rows_.push_back({size_of(candidates_), 0, taken});
      candidates_.push_back({choice, taken ? 0 : profits[choice], shape});
      rows_.back().end = size_of(candidates_);
    }
  }
  cells_ = std::max(0, most_load - settled);
  stride_ = cells_ + 1 + max_plus_overrun;
  for (Candidate& candidate : candidates_) {
    // Openings are counted back from the end of the whole grid, so a shorter table does without them.
    candidate.shape.opens = most_load < grids_[local_slot].cells ? 0 : std::max(0, candidate.shape.opens - settled);
    candidate.shape.closes = std::min(candidate.shape.closes, cells_);
  }
  effort_->spend(4 + size_of(choices) / 3 + size_of(candidates_) * (2 + cells_ / 96));
}

void Knapsack::fill_table() {
  const std::size_t needed = (rows_.size() + 1) * stride_;
  if (table_.size() < needed) table_.resize(needed);
  std::fill_n(table(size_of(rows_)), stride_, 0);
  for (int r = size_of(rows_) - 1; r >= 0; --r) {
    const Profit* next = table(r + 1);
    Profit* own = table(r);
    const Profit* without = next;
    if (rows_[r].required) without = std::fill_n(own, stride_, unreachable) - stride_;
    for (int k = rows_[r].first; k < rows_[r].end; ++k) {
      const Shape& shape = candidates_[k].shape;
      const int starts = shape.closes - shape.size + 1;
      if (starts <= shape.opens) continue;
      const Profit after_waiting = candidates_[k].profit + next[shape.opens + shape.size];
      for (int cell = 0; cell < shape.opens; ++cell) own[cell] = std::max(without[cell], after_waiting);
      max_plus({own + shape.opens, without + shape.opens, next + shape.opens + shape.size, candidates_[k].profit,
                starts - shape.opens, cells_ + 1 - shape.opens});
      without = own;
    }
    if (without != own) std::copy_n(without, cells_ + 1, own);
  }
}

Profit Knapsack::after(int row, int cell, const Candidate& candidate) {
  const int end = std::max(cell, candidate.shape.opens) + candidate.shape.size;
  return end > candidate.shape.closes ? unreachable : candidate.profit + table(row + 1)[end];
}

void Knapsack::trace(std::vector<int>& chosen) {
  int cell = 0;
  for (int r = 0; r < size_of(rows_); ++r) {
    const Profit goal = table(r)[cell];
    if (!rows_[r].required && goal == table(r + 1)[cell]) continue;
    int k = rows_[r].first;
    while (after(r, cell, candidates_[k]) != goal) ++k;
    cell = std::max(cell, candidates_[k].shape.opens) + candidates_[k].shape.size;
    if (!rows_[r].required) chosen.push_back(candidates_[k].choice);
  }
}

Profit Knapsack::solve(int local_slot, std::span<const Profit> profits, std::vector<int>& chosen) {
  chosen.clear();
  gather(local_slot, profits, false);
  fill_table();
  const Profit bound = table(0)[0];
  if (bound <= 0) return 0;
  trace(chosen);
  if (grids_[local_slot].exact) return bound;

  const std::size_t taken = set_.size();
  for (const int choice : chosen) set_.push_back(domains_->ad_of(choice));
  if (sequencer_.could_hold(slot_, set_, domains_->question().limit)) return bound;
  set_.resize(taken);
  best_ = unexplored_ = 0;
  best_path_.clear();
  search_until_ = effort_->spent() + tuning::knapsack_search_work;
  search(0, 0, 0);
  if (unexplored_ < bound) chosen = best_path_;
  return std::max(best_, unexplored_);
}

// Depth first, the branch that the table favours first. What is cut off for lack of work counts at its bound.
void Knapsack::search(int row, int cell, Profit profit) {
  if (profit > best_) {
    best_ = profit;
    best_path_ = path_;
  }
  const Profit bound = profit + table(row)[cell];
  if (bound <= std::max(best_, unexplored_)) return;
  effort_->spend(1);
  if (effort_->spent() > search_until_) {
    unexplored_ = bound;
    return;
  }
  const bool required = rows_[row].required;
  const bool skip_first = !required && table(row + 1)[cell] == table(row)[cell];
  if (skip_first) search(row + 1, cell, profit);
  for (int k = rows_[row].first; k < rows_[row].end; ++k) {
    const Candidate& candidate = candidates_[k];
    if (profit + after(row, cell, candidate) <= std::max(best_, unexplored_)) continue;
    const int end = std::max(cell, candidate.shape.opens) + candidate.shape.size;
    if (required) return search(row + 1, end, profit);
    set_.push_back(domains_->ad_of(candidate.choice));
    path_.push_back(candidate.choice);
    if (sequencer_.could_hold(slot_, set_, domains_->question().limit)) search(row + 1, end, profit + candidate.profit);
    path_.pop_back();
    set_.pop_back();
  }
  if (!required && !skip_first) search(row + 1, cell, profit);
}

// Joins the table with its mirror image: the most that the rows before each one can reach by each cell.
void Knapsack::probe(int local_slot, std::span<const Profit> profits, std::span<Profit> with,
                     std::span<Profit> without) {
  gather(local_slot, profits, true);
  fill_table();
  effort_->spend(size_of(candidates_) * (4 + cells_ / 16));
  reached_.assign(stride_, 0);
  reached_next_.resize(stride_);
  for (int r = 0; r < size_of(rows_); ++r) {
    const Row& row = rows_[r];
    const Profit* rest = table(r + 1);
    reached_next_ = reached_;
    if (row.required) std::ranges::fill(reached_next_, -profit_range);
    Profit best = best_sum(reached_.data(), rest, cells_ + 1);
    Profit second = best;
    for (int k = row.first; k < row.end; ++k) {
      const auto& [choice, profit, shape] = candidates_[k];
      const int starts = shape.closes - shape.size + 1 - shape.opens;
      with[choice] = unreachable;
      if (starts <= 0) continue;
      const int first_end = shape.opens + shape.size;
      with[choice] = profit + std::max(-profit_range, best_sum(&reached_[shape.opens], rest + first_end, starts));
      second = std::max(second, std::min(best, with[choice]));
      best = std::max(best, with[choice]);
      max_plus({&reached_next_[first_end], &reached_next_[first_end], &reached_[shape.opens], profit, starts,
                cells_ + 1 - first_end});
      for (int cell = shape.closes + 1; cell <= cells_; ++cell) {
        reached_next_[cell] = std::max(reached_next_[cell], reached_next_[shape.closes]);
      }
    }
    for (int k = row.first; k < row.end; ++k)
      without[candidates_[k].choice] = with[candidates_[k].choice] == best ? second : best;
    reached_.swap(reached_next_);
  }
}

}  // namespace spotplan::search
