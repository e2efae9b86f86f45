#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/effort.hpp"
#include "model/window.hpp"

namespace spotplan::search {

// The most valuable subset of some ads that one slot has time for, by the usual table for a knapsack. It knows only
// lengths and deadlines, and counts time in cells, so the caller has to try the result.
class BestSubset {
 public:
  BestSubset(const Problem& problem, Effort& effort, std::int64_t most_cells)
      : problem_(&problem), effort_(&effort), most_cells_(most_cells) {}

  void start(SlotId slot, Ms limit, Ms capacity);
  void require(AdId ad) { add(ad, true, 0); }
  void offer(AdId ad, float value) { add(ad, false, value); }

  // The value of the offered ads that it takes. Nothing if the required ones do not fit.
  std::optional<float> solve();
  // After `solve` gave this value: no subset that fits is worth more, whatever the rounding.
  [[nodiscard]] double at_most(float value) const;
  // After `solve`: all the ads of the subset, in their natural sequence.
  void list(std::vector<AdId>& ads) const;

 private:
  struct Candidate {
    AdId ad;
    Ms rank = 0;
    int size = 0;
    int closes = 0;
    float value = 0;
    bool required = false;
  };
  void add(AdId ad, bool required, float value);
  [[nodiscard]] const std::int32_t* row(int number) const {
    return &table_[static_cast<std::size_t>(number) * stride_];
  }

  const Problem* problem_;
  Effort* effort_;
  std::int64_t most_cells_;
  float scale_ = 1;
  const Slot* slot_ = nullptr;
  Ms limit_ = 0;
  Ms capacity_ = 0;
  Ms cell_ = 1;
  int cells_ = 0;
  int stride_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<std::int32_t> table_;  // The most that the candidates from this one on can add, starting at each cell.
};

}  // namespace spotplan::search
