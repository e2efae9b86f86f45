#pragma once

#include <optional>

#include "search/ejection.hpp"
#include "search/findings.hpp"
#include "search/prover.hpp"

namespace spotplan::search {

// Works on one question at a time, from both sides: a search for a schedule and a search for a proof that there is
// none. Asked the same question again, both go on where they were. Schedules found are offered to the findings.
class Attempt {
 public:
  Attempt(const Problem& problem, Effort& effort, FlowBound& flow, Findings& findings);

  // Where the search for a schedule starts. It need not keep the limit.
  void start_from(const Orders& orders, Ms limit) { packing_.reset(orders, limit); }
  void ask(const Question& question);

  bool seek_schedule(Work work);
  Answer seek_proof(Work work);

  [[nodiscard]] Packing& packing() { return packing_; }
  [[nodiscard]] const Question& question() const { return question_; }
  // Of the last `seek_proof`: no schedule that answers the question leaves out less.
  [[nodiscard]] Weight least_weight() const { return least_weight_; }
  [[nodiscard]] const std::vector<int>& core() const { return core_; }
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

 private:
  void offer(const Orders& orders);

  const Problem* problem_;
  Effort* effort_;
  FlowBound* flow_;
  Findings* findings_;
  Question question_;
  Packing packing_;
  std::optional<Ejection> ejection_;
  std::optional<Prover> prover_;
  Weight least_weight_ = 0;
  std::vector<int> core_;
  std::vector<double> prices_;
};

}  // namespace spotplan::search
