#include "search/driver/search_by_parts.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <functional>
#include <thread>
#include <utility>

#include "model/tuning.hpp"
#include "search/driver/driver.hpp"
#include "search/driver/run_in_parallel.hpp"

namespace spotplan::search {
namespace {

struct PartSearch {
  PartSearch(const Part& own, Sequences previous, std::function<bool()> should_stop, Ms goal)
      : part(own),
        preference(own.problem, std::move(previous)),
        effort(std::move(should_stop)),
        findings(own.problem),
        driver(own.problem, preference, effort, findings, goal) {}

  [[nodiscard]] LatenessBound bound_for_the_whole() const {
    LatenessBound bound = findings.lateness;
    for (AdId& ad : bound.core) ad = part.whole_ads[ad];
    return bound;
  }

  const Part& part;
  Preference preference;
  Effort effort;
  Findings findings;
  Driver driver;
  bool has_started = false;
};

class SearchByParts {
 public:
  SearchByParts(const Partition& partition, const Preference& preference, const Guidance& guidance, Effort& effort,
                Findings& findings)
      : limit_(partition.limit),
        guidance_(guidance),
        effort_(effort),
        findings_(findings),
        bound_of_the_whole_(findings.lateness),
        budget_of_that_bound_(findings.lateness_budget) {
    for (const Part& part : partition.parts) {
      PartSearch& search = searches_.emplace_back(
          part, preference.is_warm() ? partition.project(part, preference.previous()) : Sequences{},
          [this] { return should_stop(); }, guidance.goal);
      Packing packing(part.problem, search.effort, forever);
      packing.reset(partition.project(part, findings.sequences), forever);
      search.findings.offer(packing);
    }
  }

  void run() {
    int rounds = 0;
    for (std::vector<PartSearch*> open = unfinished(); !open.empty() && !stopped_; open = unfinished()) {
      Work work = 0;
      for (const PartSearch* search : open) work += search->driver.next_round();
      const int threads =
          work > tuning::least_work_for_threads || open.front()->part.problem.hooks.as_if_large ? guidance_.threads : 1;
      run_in_parallel(
          size_of(open), threads, [&](int k) { take_turn(*open[k]); }, [this] { should_stop(); });
      if (limit_ < forever && is_limit_in_the_way(++rounds)) break;
      merge();
    }
    merge();
    for (const PartSearch& search : searches_) effort_.add(search.effort);
  }

 private:
  // Only the caller's thread asks the caller.
  bool should_stop() {
    if (std::this_thread::get_id() == caller_) {
      effort_.poll();
      stopped_ = effort_.stopped();
    }
    return stopped_;
  }

  void take_turn(PartSearch& search) {
    if (stopped_) return;
    std::exchange(search.has_started, true) ? search.driver.run_round() : search.driver.bound_by_flow();
  }

  [[nodiscard]] bool rules_out_the_limit(const Findings& own) const {
    return own.least_loss.weight > 0 || own.lateness.lateness > limit_;
  }

  [[nodiscard]] bool is_limit_in_the_way(int rounds) const {
    return std::ranges::any_of(searches_, [&](const PartSearch& search) {
      return rules_out_the_limit(search.findings) ||
             (rounds > tuning::most_rounds_to_place_all_within_a_limit && search.findings.value.loss.weight > 0);
    });
  }

  // A bound for placing everything is withdrawn when some part turns out to lose weight.
  [[nodiscard]] bool whole_bound_stands() const {
    return budget_of_that_bound_.weight > 0 || std::ranges::all_of(searches_, [](const PartSearch& search) {
             return search.findings.least_loss.weight == 0;
           });
  }

  // No part need be less late than another must be. The largest parts go first, so that threads end together.
  std::vector<PartSearch*> unfinished() {
    Ms goal = std::max(guidance_.goal, whole_bound_stands() ? bound_of_the_whole_.lateness : -forever);
    for (const PartSearch& search : searches_) goal = std::max(goal, search.findings.lateness.lateness);
    std::vector<PartSearch*> open;
    for (PartSearch& search : searches_) {
      search.driver.set_goal(goal);
      if (!stopped_ && !search.driver.is_done()) open.push_back(&search);
    }
    std::ranges::stable_sort(open, std::greater{},
                             [](const PartSearch* search) { return search->part.problem.counted; });
    return open;
  }

  void merge() {
    Value value;
    Loss least;
    int unproven = 0;
    for (const PartSearch& search : searches_) {
      const Findings& own = search.findings;
      value = {{value.loss.weight + own.value.loss.weight, value.loss.booked + own.value.loss.booked},
               std::max(value.lateness, own.value.lateness)};
      least = {least.weight + own.least_loss.weight, least.booked + own.least_loss.booked};
      unproven += static_cast<int>(!own.loss_is_proven());
    }
    if (value < findings_.value) findings_.offer(joined_sequences(), value);
    if (limit_ < forever) return merge_bounds_within_the_limit();
    findings_.raise_least_weight(least.weight);
    if (findings_.weight_is_proven() && least.booked > findings_.least_loss.booked)
      findings_.raise_least_booked(least.booked);
    merge_lateness_bounds(unproven);
  }

  [[nodiscard]] Sequences joined_sequences() const {
    Sequences whole(findings_.sequences.size());
    for (const PartSearch& search : searches_) {
      for (const SlotId slot : search.part.whole_slots.ids()) {
        for (const AdId ad : search.findings.sequences[slot])
          whole[search.part.whole_slots[slot]].push_back(search.part.whole_ads[ad]);
      }
    }
    return whole;
  }

  // A part's bound holds for the whole only if no other part could lose less, and so let this one lose more.
  void merge_lateness_bounds(int unproven) {
    const Loss& loss = findings_.value.loss;
    LatenessBound best =
        whole_bound_stands() && loss.within(budget_of_that_bound_) ? bound_of_the_whole_ : LatenessBound{};
    for (const PartSearch& search : searches_) {
      const Findings& own = search.findings;
      if (unproven > static_cast<int>(!own.loss_is_proven()) || !own.value.loss.within(own.lateness_budget) ||
          own.lateness.lateness <= best.lateness)
        continue;
      best = search.bound_for_the_whole();
    }
    findings_.set_lateness_bound(std::move(best), loss);
  }

  // A schedule that places everything and is less late than such a bound is within the limit, so the part had it too.
  void merge_bounds_within_the_limit() {
    for (const PartSearch& search : searches_) {
      if (!rules_out_the_limit(search.findings) && search.findings.lateness.lateness > findings_.lateness.lateness)
        findings_.set_lateness_bound(search.bound_for_the_whole(), {});
    }
  }

  Ms limit_;
  const Guidance& guidance_;
  Effort& effort_;
  Findings& findings_;
  LatenessBound bound_of_the_whole_;
  Loss budget_of_that_bound_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<bool> stopped_ = false;
  std::deque<PartSearch> searches_;
};

}  // namespace

void search_by_parts(const Partition& partition, const Preference& preference, const Guidance& guidance, Effort& effort,
                     Findings& findings) {
  SearchByParts(partition, preference, guidance, effort, findings).run();
}

}  // namespace spotplan::search
