#include "fill/choose_fillers.hpp"

#include <algorithm>
#include <set>

#include "fill/subset_sums.hpp"

namespace spotplan::fill {
namespace {

constexpr int max_steps = 100'000;  // For each pass.

// Elastic fillers cover the rest wherever they may, so the time where they may not counts first.
struct Cover {
  Length without_elastic{};
  Length in_all{};
  auto operator<=>(const Cover&) const = default;  // NOLINT(modernize-use-nullptr): a false finding.
};

std::vector<Length> durations_of(const std::vector<Candidate>& candidates) {
  std::vector<Length> durations(candidates.size());
  std::ranges::transform(candidates, durations.begin(), &Candidate::duration);
  return durations;
}

Length total_length(const std::vector<Hole>& holes) {
  Length total{};
  for (const Hole& hole : holes) total += length_of(hole.span);
  return total;
}

// Depth-first branch and bound: each candidate in turn goes into one of the holes, or stays out. So the first choice
// that reaches a cover is the one that prefers the earlier candidates. The bound is the best subset sum of the
// remaining candidates, in each hole and in all together. With one hole it is exact, and the search never turns back.
class Search {
 public:
  Search(const std::vector<Hole>& holes, const std::vector<Candidate>& candidates)
      : holes_{holes}, candidates_{candidates}, sums_{durations_of(candidates), total_length(holes)} {
    for (const Hole& hole : holes) {
      room_.push_back(length_of(hole.span));
      Length& needed = without_elastic_.emplace_back();
      for (const TimeSpan& part : hole.without_elastic) needed += length_of(part);
      only_lengths_matter_ &= needed == Length{} || needed == room_.back();
    }
    for (const Candidate& one : candidates) {
      only_lengths_matter_ &= one.window.from <= holes.front().span.from && holes.back().span.until <= one.window.until;
    }
    chosen_.resize(holes.size());
  }

  std::vector<Fill> run(Length tolerance) {
    const auto less_tolerance = [&](Cover cover) {
      return Cover{cover.without_elastic - tolerance, cover.in_all - tolerance};
    };
    if (pass(less_tolerance(bound(0)))) return best_fill_;
    pass(std::nullopt);
    if (tolerance > Length{}) pass(less_tolerance(best_));
    return best_fill_;
  }

 private:
  // Looks for the first choice that reaches the target, or without one for the best.
  bool pass(std::optional<Cover> target) {
    target_ = target;
    steps_ = 0;
    reached_ = false;
    seen_.clear();
    visit(0);
    return reached_;
  }

  [[nodiscard]] Cover bound(std::size_t next) const {
    Cover most;
    Length used{};
    Length room{};
    for (std::size_t h = 0; h < holes_.size(); ++h) {
      const Length used_here = length_of(holes_[h].span) - room_[h];
      const Length most_here = used_here + sums_.best_within(next, room_[h]);
      most.in_all += most_here;
      most.without_elastic += std::min(most_here, without_elastic_[h]);
      used += used_here;
      room += room_[h];
    }
    most.in_all = std::min(most.in_all, used + sums_.best_within(next, room));
    most.without_elastic = std::min(most.without_elastic, most.in_all);
    return most;
  }

  [[nodiscard]] bool is_wanted(Cover cover) const {
    if (!target_) return cover > best_;
    return cover.without_elastic >= target_->without_elastic && cover.in_all >= target_->in_all;
  }

  // NOLINTNEXTLINE(misc-no-recursion): as deep as the fillers that fit the break together.
  void visit(std::size_t first) {
    for (std::size_t next = first; next < candidates_.size(); ++next) {
      if (reached_ || ++steps_ > max_steps || !is_wanted(bound(next))) return;
      if (only_lengths_matter_ && holes_.size() > 1 && !seen_.emplace(next, room_).second) return;
      const Candidate& candidate = candidates_[next];
      for (std::size_t h = 0; h < holes_.size() && !reached_; ++h) {
        if (candidate.duration > room_[h]) continue;
        chosen_[h].push_back(candidate);
        room_[h] -= candidate.duration;
        if (only_lengths_matter_ || lay_out(holes_[h], chosen_[h])) visit(next + 1);
        room_[h] += candidate.duration;
        chosen_[h].pop_back();
      }
    }
    if (!reached_ && is_wanted(bound(candidates_.size()))) keep_if_wanted();
  }

  void keep_if_wanted() {
    Cover cover;
    std::vector<Fill> all;
    for (std::size_t h = 0; h < holes_.size(); ++h) {
      const std::vector<Fill> fill = lay_out(holes_[h], chosen_[h]).value_or(std::vector<Fill>{});
      cover.without_elastic += covered_without_elastic(holes_[h], fill);
      for (const Fill& one : fill) cover.in_all += one.end - one.start;
      all.insert(all.end(), fill.begin(), fill.end());
    }
    if (!is_wanted(cover)) return;
    best_ = cover;
    best_fill_ = std::move(all);
    reached_ = target_.has_value();
  }

  const std::vector<Hole>& holes_;
  const std::vector<Candidate>& candidates_;
  SubsetSums sums_;
  std::vector<Length> without_elastic_;
  bool only_lengths_matter_ = true;  // No release or expiry falls inside the break.

  std::vector<Length> room_;
  std::vector<std::vector<Candidate>> chosen_;
  std::set<std::pair<std::size_t, std::vector<Length>>> seen_;
  std::optional<Cover> target_;
  int steps_ = 0;
  bool reached_ = false;
  Cover best_;
  std::vector<Fill> best_fill_;
};

}  // namespace

std::vector<Fill> choose_fillers(const std::vector<Hole>& holes, const std::vector<Candidate>& candidates,
                                 Length tolerance) {
  if (holes.empty() || candidates.empty()) return {};
  return Search{holes, candidates}.run(tolerance);
}

}  // namespace spotplan::fill
