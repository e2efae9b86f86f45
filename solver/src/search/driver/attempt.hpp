#pragma once

#include <optional>

#include "model/choice_count.hpp"
#include "model/preference.hpp"
#include "search/driver/findings.hpp"
#include "search/exact/prover.hpp"
#include "search/local/balancer.hpp"
#include "search/local/pool_search.hpp"
#include "search/local/regret_search.hpp"

namespace spotplan::search {

// What the parts of one search share.
struct Context {
  const Problem& problem;
  const Preference& preference;
  Effort& effort;
  FlowBound& flow;
  Findings& findings;

  // Offers the findings as much of these sequences as is valid within the limit.
  void offer(const Sequences& sequences, Ms limit) const;
};

// Works on one question at a time, from both sides: a search for a schedule and a search for a proof that there is
// none. Asked the same question again, both go on where they were. Schedules found are offered to the findings.
class Attempt {
 public:
  explicit Attempt(const Context& context);

  // The search for a schedule starts from these orders, as far as they keep the limit.
  void ask(const Question& question, const Sequences& start);
  [[nodiscard]] const std::optional<Question>& question() const { return question_; }

  [[nodiscard]] const Sequences& sequences() const { return packing_.sequences(); }

  Answer seek_schedule(Work work);
  Answer seek_proof(Work work);

  // No schedule within the question's limit leaves out less, unless it is over the budget too.
  [[nodiscard]] Weight least_weight() const;
  // After `no`: the ads that showed it and their prices, or none if the flow did.
  [[nodiscard]] std::vector<AdId> core() const { return prover_ ? prover_->core() : std::vector<AdId>{}; }
  [[nodiscard]] std::vector<double> prices() const { return prover_ ? prover_->prices() : std::vector<double>{}; }

 private:
  Answer prepare_prover();
  Answer bound_before_searching(Work work);
  void balance(Work work);
  void search_with_pool(Work work);
  void search_by_regret(Work work);
  [[nodiscard]] bool is_met() const { return packing_.loss().within(question_->budget); }

  Context context_;
  std::optional<Question> question_;
  Packing packing_;
  std::optional<Balancer> balancer_;
  std::optional<PoolSearch> pool_search_;
  std::optional<Packing> pool_packing_;
  std::optional<RegretSearch> regret_search_;
  std::optional<Packing> regret_packing_;
  std::optional<Prover> prover_;
  Weight flow_weight_ = 0;
  bool has_balanced_ = false;  // On this question.
  bool pool_leads_ = false;    // The local search that did better last time gets more of the work.
  int turns_ = 0;              // On this question.
  std::size_t failures_ = 0;
};

}  // namespace spotplan::search
