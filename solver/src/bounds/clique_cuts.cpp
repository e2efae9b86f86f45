#include "bounds/clique_cuts.hpp"

#include <algorithm>
#include <set>

namespace spotplan::search {
namespace {

constexpr unsigned bits_in_a_word = 64;

void set_bit(std::span<std::uint64_t> bits, unsigned number) {
  bits[number / bits_in_a_word] |= std::uint64_t{1} << number % bits_in_a_word;
}

bool has_bit(std::span<const std::uint64_t> bits, unsigned number) {
  return (bits[number / bits_in_a_word] >> number % bits_in_a_word & 1U) != 0;
}

}  // namespace

CliqueCuts::CliqueCuts(const LinearModel& model, Effort& effort)
    : effort_(&effort), excluded_by_(model.variables.size(), Bits(model.variables.size() / bits_in_a_word + 1)) {
  for (const auto& [one, other] : model.exclusions) {
    set_bit(excluded_by_[one], other);
    set_bit(excluded_by_[other], one);
  }
  effort.spend(size_of(model.exclusions) / 2);
  for (int unit = 0; unit < model.units(); ++unit) add_pairs_of(model.one_choice_of(unit));
  for (const LinearModel::Row& row : model.rows) add_pairs_of(row);
}

void CliqueCuts::add_pairs_of(LinearModel::Row row) {
  std::ranges::sort(row.terms, {}, &LinearModel::Term::coefficient);
  if (row.terms.empty() || row.terms.front().coefficient < 0) return;
  Bits too_large(excluded_by_.front().size());
  auto next = row.terms.rbegin();
  for (const auto& [variable, coefficient] : row.terms) {
    for (; next != row.terms.rend() && next->coefficient + coefficient > row.most; ++next)
      set_bit(too_large, next->variable);
    if (next == row.terms.rbegin()) continue;
    for (std::size_t k = 0; k < too_large.size(); ++k) excluded_by_[variable][k] |= too_large[k];
  }
  effort_->spend(size_of(row.terms) * (2 + size_of(too_large) / 16));
}

std::vector<LinearModel::Row> CliqueCuts::find(const DualSimplex& simplex) const {
  constexpr double margin = 0.03;
  std::vector<int> used;
  std::vector<int> unused;
  for (int variable = 0; variable < size_of(excluded_by_); ++variable) {
    if (simplex.is_open(variable)) (simplex.value(variable) > 1e-6 ? used : unused).push_back(variable);
  }
  std::ranges::stable_sort(used, std::greater{}, [&](int variable) { return simplex.value(variable); });
  std::set<LinearModel::Row> rows;
  for (const int seed : used) {
    if (simplex.value(seed) > 1 - margin) continue;
    LinearModel::Row row{.terms = {{seed}}, .most = 1};
    Bits candidates = excluded_by_[seed];
    double sum = simplex.value(seed);
    const auto grow = [&](std::span<const int> variables) {
      for (const int variable : variables) {
        if (!has_bit(candidates, variable) || variable == seed) continue;
        row.terms.push_back({variable});
        sum += simplex.value(variable);
        for (std::size_t k = 0; k < candidates.size(); ++k) candidates[k] &= excluded_by_[variable][k];
      }
      effort_->spend(size_of(variables) / 6 + size_of(row.terms) * (1 + size_of(candidates) / 16));
    };
    grow(used);
    if (sum < 1 + margin) continue;
    grow(unused);
    std::ranges::sort(row.terms);
    rows.insert(std::move(row));
  }
  return {rows.begin(), rows.end()};
}

}  // namespace spotplan::search
