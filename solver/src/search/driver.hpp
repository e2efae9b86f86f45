#pragma once

#include <optional>

#include "finish/preference.hpp"
#include "search/attempt.hpp"

namespace spotplan::search {

// Closes the gaps between the best schedule and the bounds, in the order of the objective. It works in rounds of
// growing effort, so that no hard question holds up an easy one, and may be stopped anywhere.
class Driver {
 public:
  // The search on the lateness ends at `goal` or below.
  Driver(const Problem& problem, Effort& effort, const Preference& preference, Ms goal, Findings& findings);

  void run();

 private:
  void start();
  void fill_gently(Packing& packing);
  [[nodiscard]] bool lateness_is_settled() const;
  void rule_out_weight_below(Weight weight);
  void lower_loss(Work work);
  void bound_lateness_by_flow();
  void try_least_lateness(Work work);
  void raise_bound_past(Ms refuted, const Attempt& attempt, Work work);
  void lower_lateness(Work work);

  const Problem* problem_;
  Effort* effort_;
  const Preference* preference_;
  Ms goal_;
  Findings* findings_;
  FlowBound flow_;
  Attempt at_bound_;
  std::optional<Attempt> lighter_;
  std::optional<Attempt> earlier_;
  std::optional<Loss> flow_budget_;
  std::int64_t earlier_than_version_ = -1;
  Ms leap_ = forever;
};

}  // namespace spotplan::search
