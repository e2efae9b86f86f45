#pragma once

#include <vector>

#include "bounds/linear_model.hpp"
#include "search/learning/clause_solver.hpp"

namespace spotplan::search {

// Holds the variables that are taken against what the model does not say: the sequence in each slot, and the airtime
// that falls on its shares. Each failure comes with a conflict.
class SlotChecks {
 public:
  SlotChecks(const Problem& problem, const LinearModel& model, Ms limit, const ClauseSolver& solver, Effort& effort);

  void go_back_to(int position) { checked_ = std::min(checked_, position); }
  // For the slots that have changed. False if one cannot be completed.
  bool allow(std::vector<Literal>& conflict);
  // Once every variable is decided. After `yes`, `sequences` is a schedule.
  Answer settle(Sequences& sequences, std::vector<Literal>& conflict);

 private:
  void list_taken(SlotId slot);
  std::span<const AdId> ads_of_taken(int skipped = none);
  void add_decided(SlotId slot, std::vector<Literal>& conflict) const;
  bool allow_slot(SlotId slot, std::vector<Literal>& conflict);
  bool allow_airtime(int limit, std::vector<Literal>& conflict);

  const Problem* problem_;
  const LinearModel* model_;
  Ms limit_;
  const ClauseSolver* solver_;
  Effort* effort_;
  Sequencer sequencer_;
  int checked_ = 0;
  std::vector<SlotId> changed_;
  std::vector<int> taken_;
  std::vector<AdId> ads_;
};

}  // namespace spotplan::search
