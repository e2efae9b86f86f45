#pragma once

#include <vector>

#include "finish/preference.hpp"
#include "model/random.hpp"

namespace spotplan::search {

class Balancer {
 public:
  Balancer(const Problem& problem, const Preference& preference, Effort& effort);

  void start(const Packing& packing, const Question& question, const std::vector<bool>& promising, bool again);
  void run();
  [[nodiscard]] bool is_balanced() const { return exceeded_.empty(); }
  [[nodiscard]] const Orders& sets() const { return sets_; }
  [[nodiscard]] std::vector<double> trouble() const;

 private:
  // Something that there is only so much of.
  struct Resource {
    Ms excess = 0;
    double penalty = 0;
    double unit = 0;
    int listed_at = none;
    [[nodiscard]] double cost_of(Ms growth) const {
      return penalty * static_cast<double>(std::max<Ms>(0, excess + growth) - std::max<Ms>(0, excess));
    }
  };
  struct Move {
    double cost = 0;
    int ad = none;
    int to = none;
    int other = none;
  };

  void list_options();
  void step();
  void scan(int place, int only);
  void consider(int ad, int from, int to, int other);
  template <class Visit>
  void each_growth(int from, int to, int ad, int other, Visit visit) const;
  bool try_move(const Move& move);
  void shift(int ad, int from, int to);
  void grow(int resource, Ms growth);
  bool arrange(int place, std::vector<int>& set);

  [[nodiscard]] int spots_of(int slot) const { return out_ + slot; }
  [[nodiscard]] int hour_of(int hour) const { return 2 * out_ + hour; }
  [[nodiscard]] int weight_budget() const { return hour_of(size_of(problem_->hours)); }
  [[nodiscard]] int booked_budget() const { return weight_budget() + 1; }
  [[nodiscard]] int hand_of(int ad) const { return booked_budget() + 1 + ad; }

  const Problem* problem_;
  const Preference* preference_;
  Effort* effort_;
  Sequencer sequencer_;
  Random random_;
  Question question_{-forever};
  double move_cost_ = 0;
  std::int64_t started_at_ = 0;
  std::vector<bool> promising_;
  int out_;
  int hand_;
  bool counts_spots_ = false;
  Orders sets_;
  std::vector<int> home_;
  std::vector<Resource> resources_;
  std::vector<int> exceeded_;
  std::vector<std::vector<int>> slots_of_hour_;

  std::vector<int> option_end_;
  std::vector<int> options_;
  Orders candidates_;
  std::vector<std::uint64_t> movers_;
  std::vector<int> picked_;
  std::vector<Move> moves_;
  Move level_move_;
  int level_moves_ = 0;
  std::vector<int> from_set_;
  std::vector<int> to_set_;
  std::vector<std::int64_t> moved_at_;
  std::vector<int> came_from_;
  std::int64_t step_ = 0;
  int bumps_ = 0;
  double bump_ = 1;
};

}  // namespace spotplan::search
