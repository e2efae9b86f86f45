#pragma once

#include <optional>
#include <vector>

#include "sales/independent_parts.hpp"
#include "spotplan/quote.hpp"

namespace spotplan::sales {

struct Booked {
  const Instance& instance;
  Length longest_reach{};  // On its channel, of any of its commercials and fixed spots.
};

// When a trial gives up.
struct TrialLimit {
  TimeUsed time_used;
  double until = 1;                    // A share of the time limit.
  std::optional<unsigned long> polls;  // A bound on the effort that gives the same result on every run.
  std::optional<std::size_t> enough;   // It ends once this many of the ask are proven not to fit.
};

// One solve of some of what is booked, with an ask that outweighs all of it. It minds only the weight left out.
class Trial {
 public:
  // The spots that `lineup` has in the other breaks stay where they are, and count for the rules. The selection
  // is in order of index, and has all that `lineup` has in its breaks.
  Trial(const Booked& booked, const Lineup& lineup, Selection selection, const std::vector<Commercial>& ask);

  void run(const TrialLimit& limit);
  // The next run starts from the spots of a trial of the ask and some of these others, in the same breaks.
  void start_from_ask_of(const Trial& alone);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] std::size_t ask_left_out() const { return in_asks(schedule_.unplaced_weight); }
  [[nodiscard]] std::size_t ask_proven_left_out() const { return in_asks(schedule_.bounds.unplaced_weight); }
  // These two are about the others, and hold when all of the ask is placed.
  [[nodiscard]] Weight left_out() const { return schedule_.unplaced_weight; }
  [[nodiscard]] Weight least_left_out() const { return schedule_.bounds.unplaced_weight; }

  // Puts the selected breaks' booked commercials into a lineup of the whole.
  void copy_into(Lineup& lineup) const;
  // The ask's spots or reasons, and those that the lineup had placed and the trial has not.
  [[nodiscard]] Quote quote() const;

 private:
  [[nodiscard]] std::size_t in_asks(Weight weight) const { return static_cast<std::size_t>(weight / ask_weight_); }
  void fix_other_spots(const Booked& booked, const Lineup& lineup);

  Selection selection_;
  Instance instance_;  // The selected commercials, and then the ask.
  Lineup previous_;
  std::vector<bool> had_a_spot_;
  Weight ask_weight_ = 1;
  Schedule schedule_;
};

}  // namespace spotplan::sales
