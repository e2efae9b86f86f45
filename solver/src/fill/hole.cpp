#include "fill/hole.hpp"

#include <algorithm>
#include <tuple>

namespace spotplan::fill {
namespace {

// Only a release or an expiry inside the hole makes the order matter. Up to this many, every order is then tried.
constexpr std::size_t most_to_permute = 6;

// The first `early` as soon as they may from `from` on, and the others as late as they may.
std::optional<std::vector<Fill>> timed(const std::vector<Candidate>& order, TimeSpan span, std::size_t early) {
  std::vector<Fill> fill(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    const Candidate& next = order[k < early ? k : order.size() - 1 - (k - early)];
    const Time first_start = std::max(span.from, next.window.from);
    const Time last_start = std::min(span.until, next.window.until) - next.duration;
    if (first_start > last_start) return std::nullopt;
    const Time start = k < early ? first_start : last_start;
    fill[static_cast<std::size_t>(&next - order.data())] = {next.filler, start, start + next.duration};
    span = k < early ? TimeSpan{start + next.duration, span.until} : TimeSpan{span.from, start};
  }
  return fill;
}

// The best times that have been tried for one choice of fillers.
class Layouts {
 public:
  explicit Layouts(const Hole& hole) : hole_{hole} {}

  void try_order(const std::vector<Candidate>& order) {
    if (!offer(timed(order, hole_.span, order.size())) || !elastic_has_a_window()) return;
    for (std::size_t early = 0; early < order.size(); ++early) offer(timed(order, hole_.span, early));
    for (const TimeSpan& part : hole_.without_elastic) offer(timed(order, {part.from, hole_.span.until}, order.size()));
  }
  [[nodiscard]] bool settled() const { return best_ && !elastic_has_a_window(); }
  std::optional<std::vector<Fill>> take() { return std::move(best_); }

 private:
  [[nodiscard]] bool elastic_has_a_window() const {
    return !hole_.without_elastic.empty() && length_of(hole_.without_elastic.front()) < length_of(hole_.span);
  }
  bool offer(std::optional<std::vector<Fill>> fill) {
    if (!fill) return false;
    if (!best_ || covered_without_elastic(hole_, *fill) > covered_without_elastic(hole_, *best_)) {
      best_ = std::move(fill);
    }
    return true;
  }

  const Hole& hole_;
  std::optional<std::vector<Fill>> best_;
};

}  // namespace

Length covered_without_elastic(const Hole& hole, const std::vector<Fill>& fill) {
  Length covered{};
  for (const TimeSpan& part : hole.without_elastic) {
    for (const Fill& one : fill) {
      covered += std::max(Length{}, std::min(part.until, one.end) - std::max(part.from, one.start));
    }
  }
  return covered;
}

std::optional<std::vector<Fill>> lay_out(const Hole& hole, std::vector<Candidate> chosen) {
  Layouts layouts{hole};
  // By release and then expiry. This order fits if any does, unless one filler has both inside the hole.
  std::ranges::stable_sort(chosen, {}, [&](const Candidate& one) {
    return std::tuple{std::max(one.window.from, hole.span.from), std::min(one.window.until, hole.span.until)};
  });
  layouts.try_order(chosen);
  if (!layouts.settled() && chosen.size() <= most_to_permute) {
    std::ranges::sort(chosen, {}, &Candidate::filler);
    do {
      layouts.try_order(chosen);
    } while (!layouts.settled() && std::ranges::next_permutation(chosen, {}, &Candidate::filler).found);
  }
  return layouts.take();
}

}  // namespace spotplan::fill
