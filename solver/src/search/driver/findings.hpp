#pragma once

#include "bounds/flow_bound.hpp"
#include "model/packing.hpp"

namespace spotplan::search {

// The best schedule so far, and what is proven about any better one.
struct Findings {
  explicit Findings(const Problem& problem);

  // Keeps the schedule if it is better. True if so.
  bool offer(const Sequences& offered, const Value& its_value);
  bool offer(const Packing& packing) {
    return packing.loss() <= value.loss && offer(packing.sequences(), packing.value());
  }

  void raise_least_weight(Weight weight);
  void raise_least_booked(int booked);
  void set_lateness_bound(LatenessBound bound, const Loss& budget);

  [[nodiscard]] bool weight_is_proven() const { return least_loss.weight >= value.loss.weight; }
  [[nodiscard]] bool loss_is_proven() const { return weight_is_proven() && least_loss.booked >= value.loss.booked; }

  Sequences sequences;
  Value value;
  Loss least_loss;         // The count of booked ads holds for schedules of the least weight.
  LatenessBound lateness;  // For the schedules within `lateness_budget`.
  Loss lateness_budget;    // While it is less than the loss, the bound says nothing about this schedule.
  std::int64_t version = 0;

 private:
  const Problem* problem_;
};

// Whichever ads the budget leaves out, one that remains is at least this late even with every break to itself.
LatenessBound lateness_alone(const Problem& problem, const Loss& budget);

}  // namespace spotplan::search
