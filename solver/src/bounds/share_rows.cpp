#include "bounds/share_rows.hpp"

#include <array>

namespace spotplan::search {
namespace {

// Some terms, and in `most` what they may exceed the true sum by.
using Sum = LinearModel::Row;

void add_to(Sum& sum, const Sum& added) {
  sum.terms.insert(sum.terms.end(), added.terms.begin(), added.terms.end());
  sum.most += added.most;
}

Sum load_of(const Problem& problem, const LinearModel& model, SlotId slot) {
  Sum load;
  for (const int variable : model.variables_in[slot])
    load.terms.push_back({variable, problem.length_of(problem.unit_of(model.variables[variable].ad))});
  return load;
}

// Two sums, of which neither is more than the airtime in the share.
std::array<Sum, 2> airtime_bounds(const Problem& problem, LinearModel& model, SlotId id, const Share& share,
                                  std::vector<LinearModel::Row>& rows) {
  const Slot& slot = problem.slots[id];
  const Ms before = share.from - slot.start;
  const Ms constant = share.to - std::max(share.from, slot.latest_release);
  const Ms beyond = slot.capacity - before - constant;
  if (constant <= 0) return {};
  Sum rising = load_of(problem, model, id);
  if (beyond <= 0) return {Sum{}, Sum{rising.terms, before}};

  const int reached = size_of(model.variables);
  model.thresholds.push_back({reached, id, before + constant});
  model.variables.insert(model.variables.end(), 2, {.unit = model.units()});
  model.unit_begin.push_back(reached + 2);
  rising.terms.push_back({reached + 1, beyond});
  rows.push_back({rising.terms, slot.capacity});
  return {Sum{{{reached, constant}}}, Sum{rising.terms, before + beyond}};
}

}  // namespace

std::vector<LinearModel::Row> add_share_thresholds(const Problem& problem, LinearModel& model) {
  std::vector<LinearModel::Row> rows;
  for (int limit = 0; limit < size_of(problem.airtime_limits); ++limit) {
    std::vector<Sum> choices{{.most = problem.airtime_limits[limit].room}};
    for (const SlotId id : problem.slots.ids()) {
      if (std::ranges::count(problem.slots[id].limits, limit) > 0) add_to(choices.front(), load_of(problem, model, id));
    }
    for (const SlotId id : problem.slots.ids()) {
      for (const Share& share : problem.slots[id].shares) {
        if (share.limit != limit || size_of(choices) >= tuning::most_rows_for_a_limit) continue;
        const auto [flat, rising] = airtime_bounds(problem, model, id, share, rows);
        for (std::size_t k = 0, count = choices.size(); k < count; ++k) {
          add_to(choices.emplace_back(Sum(choices[k])), rising);
          add_to(choices[k], flat);
        }
      }
    }
    if (choices.size() > 1) rows.insert(rows.end(), choices.begin(), choices.end());
  }
  return rows;
}

}  // namespace spotplan::search
