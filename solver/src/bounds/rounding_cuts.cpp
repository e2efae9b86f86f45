#include "bounds/rounding_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace spotplan::search {
namespace {

constexpr double largest_safe_magnitude = 1e5;
constexpr double least_fraction = 0.02;  // Nearer to a whole number, rounding would magnify errors.

// Quicker than std::floor, and the numbers here are small.
double floor_of(double value) {
  const auto truncated = static_cast<double>(static_cast<std::int64_t>(value));
  return truncated - static_cast<double>(truncated > value);
}

// The mixed-integer rounding of a coefficient, in an equation whose right side has this fraction.
double rounded(double value, double fraction) {
  const double whole = floor_of(value);
  return whole + std::max(0.0, value - whole - fraction) / (1 - fraction);
}

struct Cut {
  double depth = 0;
  std::vector<double> coefficients;
  double most = 0;
  double length = 0;
};

class CutMaker {
 public:
  CutMaker(const LinearModel& model, DualSimplex& simplex, Effort& effort)
      : model_(model), simplex_(simplex), effort_(effort) {
    for (int variable = 0; variable < size_of(model.variables); ++variable) values_.push_back(simplex.value(variable));
  }

  std::vector<LinearModel::Row> make(Random& random) {
    for (int row = 0; row < size_of(model_.rows); ++row) {
      if (simplex_.is_tight(row)) cut_from_row(row);
    }
    std::vector<int> fractional;
    for (int variable = 0; variable < size_of(values_); ++variable) {
      if (is_fractional(values_[variable])) fractional.push_back(variable);
    }
    for (int k = 0; k < std::min<int>(size_of(fractional), tuning::tableau_rows_for_cuts); ++k) {
      std::swap(fractional[k], fractional[k + random.below(size_of(fractional) - k)]);
      keep(round(simplex_.tableau_multiples(fractional[k]), false));
    }
    std::ranges::stable_sort(cuts_, std::greater{}, &Cut::depth);
    std::vector<const Cut*> chosen;
    std::vector<LinearModel::Row> rows;
    for (const Cut& cut : cuts_) {
      if (size_of(chosen) == tuning::most_cuts_in_a_round) break;
      if (std::ranges::any_of(chosen, [&](const Cut* other) { return are_alike(cut, *other); })) continue;
      chosen.push_back(&cut);
      rows.push_back(in_whole_numbers(cut));
    }
    return rows;
  }

 private:
  static bool is_fractional(double value) { return std::abs(value - std::round(value)) > least_fraction; }

  // A variable x that is complemented counts as 1 - x, which is not negative either.
  [[nodiscard]] bool is_complemented(int variable, bool complements_large) const {
    return complements_large ? values_[variable] > 0.5 : simplex_.rests_at_one(variable);
  }

  void keep(Cut cut) {
    if (cut.depth > tuning::least_cut_depth) cuts_.push_back(std::move(cut));
  }

  // By how much the solution would break the cut from these terms of a tight row.
  [[nodiscard]] double excess_of(std::span<const LinearModel::Term> terms, std::int64_t most, double factor,
                                 bool complements_large) const {
    for (const auto& [variable, coefficient] : terms)
      most -= is_complemented(variable, complements_large) ? coefficient : 0;
    const double right = factor * static_cast<double>(most);
    if (!is_fractional(right)) return 0;
    const double fraction = right - floor_of(right);
    double excess = fraction - right;
    for (const auto& [variable, coefficient] : terms) {
      const double value = factor * static_cast<double>(coefficient);
      excess += is_complemented(variable, complements_large) ? rounded(-value, fraction) * (1 - values_[variable])
                                                             : rounded(value, fraction) * values_[variable];
    }
    return excess;
  }

  void cut_from_row(int row) {
    std::vector<LinearModel::Term> used;
    std::ranges::copy_if(model_.rows[row].terms, std::back_inserter(used),
                         [&](const LinearModel::Term& term) { return values_[term.variable] > 0; });
    std::tuple<double, double, bool> best;
    for (const auto& [variable, coefficient] : used) {
      if (coefficient < 2 || !is_fractional(values_[variable])) continue;
      const double factor = 1 / static_cast<double>(coefficient);
      for (const bool complements : {false, true})
        best = std::max(best, {excess_of(used, model_.rows[row].most, factor, complements), factor, complements});
      effort_.spend(size_of(used));
    }
    if (const auto [excess, factor, complements] = best; excess > least_fraction)
      keep(round({.of_rows = {{row, factor}}}, complements));
  }

  void add_row_times(int row, double factor, Cut& sum) {
    for (const auto& [variable, coefficient] : model_.rows[row].terms)
      sum.coefficients[variable] += factor * static_cast<double>(coefficient);
    sum.most += factor * static_cast<double>(model_.rows[row].most);
    magnitude_ += std::abs(factor) * (1 + std::abs(static_cast<double>(model_.rows[row].most)));
    effort_.spend(1 + size_of(model_.rows[row].terms) / 8);
  }

  Cut round(const DualSimplex::Multiples& multiples, bool complements_large) {
    Cut cut{.coefficients = std::vector<double>(values_.size())};
    magnitude_ = 1;
    for (const auto& [row, factor] : multiples.of_rows) add_row_times(row, factor, cut);
    for (const auto& [unit, factor] : multiples.of_units) {
      for (const int variable : model_.variables_of(unit)) cut.coefficients[variable] += factor;
      cut.most += factor;
      magnitude_ += std::abs(factor);
    }
    for (int variable = 0; variable < size_of(values_); ++variable)
      cut.most -= is_complemented(variable, complements_large) ? cut.coefficients[variable] : 0;
    effort_.spend(size_of(values_));
    if (!(magnitude_ < largest_safe_magnitude) || !is_fractional(cut.most)) return {};

    const double fraction = cut.most - std::floor(cut.most);
    cut.most = std::floor(cut.most);
    for (int variable = 0; variable < size_of(values_); ++variable) {
      double& coefficient = cut.coefficients[variable];
      if (coefficient == 0) continue;
      coefficient = is_complemented(variable, complements_large) ? -rounded(-coefficient, fraction)
                                                                 : rounded(coefficient, fraction);
      cut.most += is_complemented(variable, complements_large) ? coefficient : 0;
    }
    for (const auto& [row, factor] : multiples.of_rows) add_row_times(row, -rounded(factor, fraction), cut);
    if (!(magnitude_ < largest_safe_magnitude)) return {};
    simplify(cut);
    return cut;
  }

  // A unit takes one of its variables, so their least coefficient can move to the other side. Variables that are closed
  // for good need none.
  void simplify(Cut& cut) const {
    double excess = 0;
    for (int unit = 0; unit < model_.units(); ++unit) {
      double least = std::numeric_limits<double>::infinity();
      for (const int variable : model_.variables_of(unit))
        least = simplex_.is_open(variable) ? std::min(least, cut.coefficients[variable]) : least;
      cut.most -= least;
      double sum = 0;
      int open = 0;
      for (const int variable : model_.variables_of(unit)) {
        double& coefficient = cut.coefficients[variable];
        coefficient = simplex_.is_open(variable) ? coefficient - least : 0;
        excess += coefficient * values_[variable];
        cut.length += coefficient * coefficient;
        sum += coefficient;
        open += simplex_.is_open(variable);
      }
      cut.length -= sum * sum / open;
    }
    cut.length = std::sqrt(std::max(cut.length, 1e-9));
    cut.depth = (excess - cut.most) / cut.length;
  }

  [[nodiscard]] bool are_alike(const Cut& one, const Cut& other) const {
    double distance = 0;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      const double difference = one.coefficients[k] / one.length - other.coefficients[k] / other.length;
      distance += difference * difference;
    }
    effort_.spend(size_of(values_) / 8);
    return distance < tuning::least_difference_of_cuts;
  }

  // Coefficients are rounded down, but for a tolerance that the limit allows for. A small scale that makes them all
  // whole loses nothing, and lets the limit be rounded down by more.
  [[nodiscard]] LinearModel::Row in_whole_numbers(const Cut& cut) const {
    constexpr double tolerance = 1e-7;
    constexpr int largest_small_scale = 60;
    constexpr double finest_scale = 1 << 14;
    const auto makes_whole = [&](double scale) {
      return std::ranges::all_of(cut.coefficients, [&](double value) {
        return std::abs(value * scale - std::round(value * scale)) < tolerance * scale;
      });
    };
    double scale = 1;
    while (scale <= largest_small_scale && !makes_whole(scale)) ++scale;
    if (scale > largest_small_scale) scale = finest_scale / std::max(1.0, std::ranges::max(cut.coefficients));
    const auto whole = [&](double value) { return static_cast<std::int64_t>(std::floor(value * scale)); };
    LinearModel::Row row{.most = whole(cut.most + 2 * tolerance * (1 + model_.units()))};
    for (int variable = 0; variable < size_of(values_); ++variable) {
      const std::int64_t coefficient = std::min(whole(cut.coefficients[variable] + tolerance), row.most + 1);
      if (coefficient > 0) row.terms.push_back({variable, coefficient});
    }
    effort_.spend(Work{2} * size_of(values_));
    return row;
  }

  const LinearModel& model_;
  DualSimplex& simplex_;
  Effort& effort_;
  std::vector<double> values_;
  std::vector<Cut> cuts_;
  double magnitude_ = 0;
};

}  // namespace

std::vector<LinearModel::Row> rounding_cuts(const LinearModel& model, DualSimplex& simplex, Random& random,
                                            Effort& effort) {
  return CutMaker(model, simplex, effort).make(random);
}

}  // namespace spotplan::search
