#include "paper/split_bound.hpp"

namespace spotplan::paper {
namespace {

void sort_without_repeats(std::vector<Time>& times) {
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
}

}  // namespace

Length SplitBound::of(const Node& node, Length at_least, Length below) {
  gaps_ = problem_.gaps(node);
  const Length least = std::max({at_least, node.lateness, least_alone(node)});
  if (least >= below) return infinite;
  if (node.unscheduled.empty()) return least;

  edges_.clear();
  for (const Gap& gap : gaps_) edges_.insert(edges_.end(), {gap.start, gap.end});
  Time first_due = never;
  for (const std::size_t commercial : node.unscheduled) {
    edges_.push_back(problem_.release(commercial));
    first_due = std::min(first_due, problem_.commercial(commercial).due);
  }
  sort_without_repeats(edges_);
  if (feasible(node, least)) return least;

  const Length tick = problem_.tick();
  Length low = least;                                               // Not feasible.
  Length high = std::min(below - tick, edges_.back() - first_due);  // Beyond that, no deadline matters.
  if (high <= low || !feasible(node, high)) return infinite;
  const auto narrow = [&](Length middle) { (feasible(node, middle) ? high : low) = middle; };
  // Phase one, among the values at which a deadline passes an edge. Phase two, between the last two of them.
  while (const auto critical = critical_value_between(node, low, high)) narrow(*critical);
  while (high - low > tick) narrow(low + (high - low) / tick / 2 * tick);
  return high;
}

// Where the search starts: each commercial as if it were the only one.
Length SplitBound::least_alone(const Node& node) const {
  Length least = -infinite;
  for (const std::size_t commercial : node.unscheduled) {
    checkpoint_();
    Placement first{commercial};
    for (const Gap& gap : gaps_) first.start = std::min(first.start, problem_.start_in(commercial, gap));
    if (first.start == never) return infinite;
    least = std::max(least, problem_.lateness_of(first));
  }
  return least;
}

// The one nearest to the middle. There can be n(n + 2B) of them, so they are not listed.
std::optional<Length> SplitBound::critical_value_between(const Node& node, Length low, Length high) const {
  const Length middle = low + (high - low) / 2;
  std::optional<Length> nearest;
  const auto consider = [&](Length value) {
    if (value > low && value < high && (!nearest || abs(value - middle) < abs(*nearest - middle))) nearest = value;
  };
  for (const std::size_t commercial : node.unscheduled) {
    const Time due = problem_.commercial(commercial).due;
    const auto next = std::ranges::upper_bound(edges_, due + middle);
    if (next != edges_.end()) consider(*next - due);
    if (next != edges_.begin()) consider(*(next - 1) - due);
  }
  return nearest;
}

// Source -> commercial (its length) -> its share of an interval -> a gap's piece of that interval -> sink.
// A share and a piece each pass no more than the interval's length.
bool SplitBound::feasible(const Node& node, Length lateness) {
  cut_time(node, lateness);
  Length wanted{};
  for (const std::size_t commercial : node.unscheduled) {
    checkpoint_();
    connect(commercial, problem_.commercial(commercial).due + lateness);
    wanted += problem_.commercial(commercial).duration;
  }
  return flow_.run(checkpoint_) == wanted;
}

void SplitBound::cut_time(const Node& node, Length lateness) {
  cuts_ = edges_;
  for (const std::size_t commercial : node.unscheduled) cuts_.push_back(problem_.commercial(commercial).due + lateness);
  sort_without_repeats(cuts_);
  share_.assign(cuts_.size(), MaxFlow::source);
  flow_.clear();
  first_piece_.clear();
  for (const Gap& gap : gaps_) {
    checkpoint_();
    for (std::size_t cut = cut_at(gap.start); cuts_[cut] < gap.end; ++cut) {
      const MaxFlow::Vertex piece = flow_.add_vertex();
      if (cuts_[cut] == gap.start) first_piece_.push_back(piece);
      flow_.add_arc(piece, MaxFlow::sink, cuts_[cut + 1] - cuts_[cut]);
    }
  }
}

void SplitBound::connect(std::size_t commercial, Time deadline) {
  const MaxFlow::Vertex own = flow_.add_vertex();
  flow_.add_arc(MaxFlow::source, own, problem_.commercial(commercial).duration);
  for (std::size_t i = 0; i < gaps_.size(); ++i) {
    const Time start = problem_.start_in(commercial, gaps_[i]);
    if (start >= deadline) continue;
    const std::size_t first_cut = cut_at(gaps_[i].start);
    for (std::size_t cut = cut_at(start); cuts_[cut] < std::min(deadline, gaps_[i].end); ++cut) {
      const Length length = cuts_[cut + 1] - cuts_[cut];
      if (share_[cut] < own) {
        share_[cut] = flow_.add_vertex();
        flow_.add_arc(own, share_[cut], length);
      }
      flow_.add_arc(share_[cut], first_piece_[i] + static_cast<MaxFlow::Vertex>(cut - first_cut), length);
    }
  }
}

std::size_t SplitBound::cut_at(Time time) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(cuts_, time) - cuts_.begin());
}

}  // namespace spotplan::paper
