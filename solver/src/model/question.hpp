#pragma once

#include <compare>

#include "model/problem.hpp"

namespace spotplan::search {

// What a schedule leaves out: point 1 of the objective and its tie-break.
struct Loss {
  Weight weight = 0;
  int booked = 0;

  void add(const Ad& ad) {
    weight += ad.weight;
    booked += static_cast<int>(ad.booked);
  }
  void remove(const Ad& ad) {
    weight -= ad.weight;
    booked -= static_cast<int>(ad.booked);
  }
  [[nodiscard]] Loss with(const Ad& ad) const { return {weight + ad.weight, booked + static_cast<int>(ad.booked)}; }
  [[nodiscard]] bool within(const Loss& budget) const { return weight <= budget.weight && booked <= budget.booked; }
  auto operator<=>(const Loss&) const = default;
};

inline Loss loss_of(const Problem& problem, std::span<const AdId> ads) {
  Loss loss;
  for (const AdId ad : ads) loss.add(problem.ads[ad]);
  return loss;
}

// The smaller is the better schedule. The lateness is -forever when nothing is placed.
struct Value {
  Loss loss;
  Ms lateness = -forever;
  auto operator<=>(const Value&) const = default;
};

// Is there a schedule that is no later than `limit` and leaves out no more than `budget`?
struct Question {
  Ms limit = forever;
  Loss budget;

  [[nodiscard]] bool may_drop(const Ad& ad) const { return Loss{}.with(ad).within(budget); }
  bool operator==(const Question&) const = default;
};

enum class Answer { no, yes, unknown };

}  // namespace spotplan::search
