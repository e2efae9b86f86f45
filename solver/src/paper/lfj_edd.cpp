#include "paper/lfj_edd.hpp"

#include <tuple>

namespace spotplan::paper {
namespace {

class LfjEdd {
 public:
  LfjEdd(const Problem& problem, const Node& node)
      : problem_(problem), gaps_(problem.gaps(node)), result_{node.placed, node.lateness} {
    for (const std::size_t index : node.unscheduled) waiting_.push_back({0, problem.commercial(index).due, index});
  }

  Completion run(const Checkpoint& checkpoint) {
    for (const Gap& gap : gaps_) {
      checkpoint();
      count(gap, 1);
    }
    while (!waiting_.empty()) {
      checkpoint();
      place(take_least_flexible());
    }
    return std::move(result_);
  }

 private:
  struct Candidate {
    int flexibility = 0;  // |SL|
    Time due;
    std::size_t commercial = 0;
  };

  void count(const Gap& gap, int change) {
    for (Candidate& candidate : waiting_) {
      ++result_.steps;
      if (problem_.start_in(candidate.commercial, gap) != never) candidate.flexibility += change;
    }
  }

  std::size_t take_least_flexible() {
    const auto chosen = std::ranges::min_element(waiting_, {}, [this](const Candidate& candidate) {
      ++result_.steps;
      return std::tuple(candidate.flexibility, candidate.due, candidate.commercial);
    });
    const std::size_t commercial = chosen->commercial;
    *chosen = waiting_.back();
    waiting_.pop_back();
    return commercial;
  }

  void place(std::size_t commercial) {
    Placement spot{commercial};
    Gap* home = nullptr;
    for (Gap& gap : gaps_) {
      ++result_.steps;
      if (const Time start = problem_.start_in(commercial, gap); start < spot.start) {
        spot = {commercial, gap.slot, start};
        home = &gap;
      }
    }
    if (home == nullptr) {
      result_.complete = false;
      return;
    }
    result_.placed.push_back(spot);
    result_.lateness = std::max(result_.lateness, problem_.lateness_of(spot));
    const Gap before{spot.slot, home->start, spot.start};
    count(*home, -1);
    home->start = problem_.end_of(spot);
    count(*home, 1);
    if (before.start == before.end) return;
    gaps_.push_back(before);
    count(before, 1);
  }

  const Problem& problem_;
  std::vector<Gap> gaps_;
  std::vector<Candidate> waiting_;
  Completion result_;
};

}  // namespace

Completion complete_by_lfj_edd(const Problem& problem, const Node& node, const Checkpoint& checkpoint) {
  return LfjEdd(problem, node).run(checkpoint);
}

}  // namespace spotplan::paper
