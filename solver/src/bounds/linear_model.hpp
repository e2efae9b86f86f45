#pragma once

#include <cstdint>
#include <vector>

#include "bounds/domains.hpp"

namespace spotplan::search {

// One question as a 0-1 program. A unit is an ad with its partners, and takes exactly one of its variables. Every
// schedule keeps the rows and the exclusions. They say all but what `Sequencer` and `sequence_all` decide.
struct LinearModel {
  struct Variable {
    int unit = none;
    AdId ad;      // The first of the unit.
    SlotId slot;  // `none` leaves the unit out.
    Weight cost = 0;
    bool is_preferred = false;
  };
  struct Term {
    int variable = none;
    std::int64_t coefficient = 1;
    auto operator<=>(const Term&) const = default;
  };
  // The sum of the coefficients of the variables taken is at most `most`.
  struct Row {
    std::vector<Term> terms;
    std::int64_t most = 0;
    auto operator<=>(const Row&) const = default;
  };
  // A unit without an ad. Its first variable is taken if the slot airs at least this much, and otherwise its second.
  struct Threshold {
    int variable = none;
    SlotId slot;
    Ms load = 0;
  };

  [[nodiscard]] int units() const { return size_of(unit_begin) - 1; }
  [[nodiscard]] IdRange<int> variables_of(int unit) const { return {unit_begin[unit], unit_begin[unit + 1]}; }
  // That the unit takes at most one variable. It is not among `rows`.
  [[nodiscard]] Row one_choice_of(int unit) const;

  std::vector<Variable> variables;
  std::vector<int> unit_begin{0};
  BySlot<std::vector<int>> variables_in;
  std::vector<Threshold> thresholds;
  std::vector<Row> rows;
  std::vector<std::pair<int, int>> exclusions;  // Pairs of variables that conflict.
  Weight budget = 0;
};

// For domains of all the ads. The choices of `guide` are preferred.
LinearModel linear_model_of(const Domains& domains, const Sequences& guide, Effort& effort);

}  // namespace spotplan::search
