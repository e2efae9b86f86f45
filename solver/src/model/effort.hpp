#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>

#include "model/tuning.hpp"

namespace spotplan::search {

// Work is counted, not timed, so that a search which is not stopped does the same on every run.
// One unit is very roughly ten nanoseconds.
using Work = std::int64_t;

inline Work share_of(Work work, double share) { return static_cast<Work>(static_cast<double>(work) * share); }

class Effort {
 public:
  // `should_stop` may be empty.
  explicit Effort(std::function<bool()> should_stop = {}) : should_stop_(std::move(should_stop)) {}

  void spend(Work work) {
    spent_ += work;
    if (spent_ >= next_poll_) poll();
  }
  void poll() {
    next_poll_ = spent_ + tuning::work_between_polls;
    stopped_ = stopped_ || (should_stop_ && should_stop_());
  }
  // Counts in what another has spent.
  void add(const Effort& other) {
    spent_ += other.spent_;
    nodes_ += other.nodes_;
  }
  void count_node() { ++nodes_; }

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] bool used_up() const { return stopped_ || spent_ >= allowed_; }
  [[nodiscard]] Work left() const { return std::max<Work>(0, allowed_ - spent_); }
  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] std::int64_t nodes() const { return nodes_; }

  // While it lives, `used_up` turns true after this much more work.
  class Allowance {
   public:
    Allowance(Effort& effort, Work work) : effort_(effort), outer_(effort.allowed_) {
      effort.allowed_ = std::min(outer_, effort.spent_ + work);
    }
    ~Allowance() { effort_.allowed_ = outer_; }
    Allowance(const Allowance&) = delete;
    Allowance(Allowance&&) = delete;
    Allowance& operator=(const Allowance&) = delete;
    Allowance& operator=(Allowance&&) = delete;

   private:
    Effort& effort_;
    Work outer_;
  };

 private:
  std::function<bool()> should_stop_;
  Work spent_ = 0;
  Work next_poll_ = 0;
  Work allowed_ = std::numeric_limits<Work>::max();
  std::int64_t nodes_ = 0;
  bool stopped_ = false;
};

}  // namespace spotplan::search
