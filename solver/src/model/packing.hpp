#pragma once

#include <span>
#include <vector>

#include "model/hourly_cap.hpp"
#include "model/sequencer.hpp"

namespace spotplan::search {

// Visits each ad of an order with the time at which it ends.
template <class Visit>
void each_end(const Problem& problem, int slot, std::span<const int> order, Visit visit) {
  Ms clock = problem.slots[slot].start;
  for (const int ad : order) {
    clock = std::max(clock, problem.ads[ad].release) + problem.ads[ad].length;
    visit(ad, clock);
  }
}

// A schedule in the making. It keeps every rule and its lateness limit at all times.
class Packing {
 public:
  Packing(const Problem& problem, Effort& effort, Ms limit);

  void charge_to(Effort& effort) { sequencer_ = {*problem_, effort}; }

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] Sequencer& sequencer() { return sequencer_; }
  [[nodiscard]] const Orders& orders() const { return orders_; }
  [[nodiscard]] const std::vector<int>& order(int slot) const { return orders_[slot]; }
  [[nodiscard]] int home(int ad) const { return home_[ad]; }
  [[nodiscard]] Ms limit() const { return limit_; }
  [[nodiscard]] const Loss& loss() const { return loss_; }
  [[nodiscard]] Value value() const;
  [[nodiscard]] std::vector<int> unplaced() const;

  [[nodiscard]] Ms free_time(int slot) const { return problem_->slots[slot].capacity - load_[slot]; }
  // No more than this can be added.
  [[nodiscard]] Ms room(int slot) const {
    const int hour = problem_->slots[slot].hour;
    return hour == none ? free_time(slot) : std::min(free_time(slot), caps_.room(hour));
  }

  // Could the slot hold this order, or these ads in an order that they are then put in, instead of its own?
  [[nodiscard]] bool accepts(int slot, std::span<const int> order) const;
  bool arrange(int slot, std::vector<int>& ads);
  // The order must be one that the slot accepts, and its ads in no other slot.
  void put(int slot, std::span<const int> order);

  bool try_add(int ad, int slot);
  bool try_remove(int ad);
  // Gives each of the slots its new ads, in some valid order. False, with nothing changed, if one has none.
  bool try_replace(std::span<const int> slots, Orders& sets);

  // Starts again from these orders, and keeps as much of each as is valid within the limit.
  void reset(const Orders& wanted, Ms limit);
  // Ads that would be later than the new limit become unplaced.
  void set_limit(Ms limit);

 private:
  void hold(int slot, std::span<const int> order);
  void salvage(int slot, std::vector<int> wanted);

  const Problem* problem_;
  Sequencer sequencer_;
  CapLedger caps_;
  Ms limit_;
  Orders orders_;
  std::vector<Ms> load_;
  std::vector<int> home_;
  Loss loss_;
  std::vector<int> scratch_;
};

}  // namespace spotplan::search
