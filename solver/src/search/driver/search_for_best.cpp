#include "search/driver/search_for_best.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <functional>
#include <thread>
#include <utility>

#include "model/parts.hpp"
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
      : guidance_(guidance),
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
    for (std::vector<PartSearch*> open = unfinished(); !open.empty() && !stopped_; open = unfinished()) {
      Work work = 0;
      for (const PartSearch* search : open) work += search->driver.next_round();
      const int threads =
          work > tuning::least_work_for_threads || open.front()->part.problem.hooks.as_if_large ? guidance_.threads : 1;
      run_in_parallel(
          size_of(open), threads, [&](int k) { take_turn(*open[k]); }, [this] { should_stop(); });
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
    std::exchange(search.has_started, true) ? search.driver.run_round() : search.driver.start_from_findings();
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
      best = own.lateness;
      for (AdId& ad : best.core) ad = search.part.whole_ads[ad];
    }
    findings_.set_lateness_bound(std::move(best), loss);
  }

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

void search_for_best(Packing& first, const Preference& preference, const Guidance& guidance, Effort& effort,
                     Findings& findings) {
  const Problem& problem = first.problem();
  effort.count_node();
  if (problem.counted == 0) return;
  Driver driver(problem, preference, effort, findings, guidance.goal);
  driver.start(first, guidance.last_bound);
  // One round mostly settles a small problem or a small change, for less than splitting would cost.
  const bool round_is_cheaper = preference.is_warm() || problem.counted <= tuning::most_ads_tried_whole ||
                                problem.options.size() > tuning::most_options_split_at_once;
  if (round_is_cheaper && !problem.hooks.as_if_large && !driver.is_done()) driver.run_round();
  if (driver.is_done()) return;
  const Partition partition = split_into_parts(problem);
  if (!partition.parts.empty()) return SearchByParts(partition, preference, guidance, effort, findings).run();
  while (!driver.is_done()) driver.run_round();
}

}  // namespace spotplan::search
