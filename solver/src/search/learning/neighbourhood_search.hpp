#pragma once

#include "model/effort.hpp"
#include "model/question.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// Looks for a schedule near a known one: some slots, drawn at random, keep their ads, and a short learning search
// places the rest. More slots are opened while there is none, and fewer while the search does not end. It proves
// nothing.
class NeighbourhoodSearch {
 public:
  NeighbourhoodSearch(const Problem& problem, Effort& effort) : problem_(&problem), effort_(&effort) {}

  // One try. Empty if it finds no answer to the question.
  Sequences try_near(const Sequences& known, const Question& question);

 private:
  const Problem* problem_;
  Effort* effort_;
  Random random_;
  double open_share_ = tuning::first_share_of_open_slots;
};

}  // namespace spotplan::search
