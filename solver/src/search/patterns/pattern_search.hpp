#pragma once

#include <vector>

#include "search/patterns/pattern_program.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// Answers a question about many identical ads or slots, without telling them apart. If the linear program over patterns
// has no solution, there is no schedule. Otherwise it dives: it gives slots the patterns that the solution uses most,
// solves again for the rest, and at a dead end takes back ever more of them. The dive proves nothing.
class PatternSearch {
 public:
  // The sequences of `hints` keep the question's limit.
  PatternSearch(const Problem& problem, Classes classes, const Question& question, const Sequences& hints,
                Effort& effort);

  // Goes on from where it was. It returns at each dead end, and when the effort is used up.
  Answer run();

  [[nodiscard]] int dead_ends() const { return dead_ends_; }
  // After `yes`. Only lengths and deadlines have been looked at, so the caller has to try it.
  [[nodiscard]] const Sequences& found() const { return found_; }
  // After `no`: the ads that showed it.
  [[nodiscard]] std::vector<AdId> core() const { return program_.priced_ads(); }

 private:
  bool give(Pattern pattern);
  bool give_most_used();
  void take_back();
  void list_given();

  const Problem* problem_;
  Classes classes_;
  PatternProgram program_;
  Random random_;
  std::vector<int> counts_;
  std::vector<Pattern> given_;
  int dead_ends_ = 0;
  Sequences found_;
};

}  // namespace spotplan::search
