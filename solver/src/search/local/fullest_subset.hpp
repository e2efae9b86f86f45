#pragma once

#include <cstdint>
#include <vector>

#include "model/effort.hpp"
#include "model/problem.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// The subset of some ads that fills one slot most, to the millisecond: a bit for each sum that their lengths can reach.
// It knows only lengths and deadlines, so the caller has to try the result.
class FullestSubset {
 public:
  FullestSubset(const Problem& problem, Effort& effort) : problem_(&problem), effort_(&effort) {}

  void start(SlotId slot, Ms limit);
  void require(AdId ad) { add(ad, true); }
  void offer(AdId ad) { add(ad, false); }
  // Lists one of the fullest, drawn at random, in its natural sequence. False if the required ads do not fit.
  bool solve(Random& random, std::vector<AdId>& ads);

 private:
  // Lengths are in units.
  struct Candidate {
    AdId ad;
    Ms rank = 0;
    std::int64_t size = 0;
    std::int64_t closes = 0;
    bool required = false;
    std::size_t row = 0;       // Where the sums of the offered ads before it begin.
    std::int64_t highest = 0;  // None of those sums is larger.
  };

  void add(AdId ad, bool required);
  void add_row(const Candidate& offered, std::size_t row, std::int64_t highest);
  [[nodiscard]] bool reaches(std::size_t row, std::int64_t sum) const;

  const Problem* problem_;
  Effort* effort_;
  const Slot* slot_ = nullptr;
  Ms limit_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<std::uint64_t> sums_;
};

}  // namespace spotplan::search
