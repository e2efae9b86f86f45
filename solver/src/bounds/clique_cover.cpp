#include "bounds/clique_cover.hpp"

#include <algorithm>
#include <bitset>
#include <unordered_set>

#include "model/conflicts.hpp"
#include "model/tuning.hpp"

namespace spotplan::search {
namespace {

using ChoiceSet = std::bitset<tuning::most_choices_for_a_clique_cover>;

class ExclusionGraph {
 public:
  // Linked ads make their choices together, so the first of them stands for all.
  explicit ExclusionGraph(const Domains& domains)
      : excludes(domains.choices().size()),
        conflicts(domains.choices().size()),
        domains_(domains),
        problem_(domains.problem()) {
    std::vector<const Domains::LocalAd*> leads;
    for (const Domains::LocalAd& local : domains.ads()) {
      if (problem_.leads_its_unit(local.ad)) leads.push_back(&local);
    }
    for (std::size_t k = 0; k < leads.size(); ++k) {
      for (std::size_t other = 0; other <= k; ++other) add_pairs(*leads[k], *leads[other]);
    }
  }

  std::vector<ChoiceSet> excludes;
  std::vector<ChoiceSet> conflicts;  // Those of `excludes` that need a row.

 private:
  void add_pairs(const Domains::LocalAd& one, const Domains::LocalAd& other) {
    Ms distance = -forever;
    bool want_one_place = false;
    for (const AdId left : problem_.unit_of(one.ad)) {
      for (const AdId right : problem_.unit_of(other.ad)) {
        distance = std::max(distance, widest_shared(problem_.on(left).apart, problem_.on(right).apart));
        want_one_place |= problem_.on(left).places.size() == 1 &&
                          std::ranges::equal(problem_.on(left).places, problem_.on(right).places);
      }
    }
    const Ms length = problem_.length_of(problem_.unit_of(one.ad)) + problem_.length_of(problem_.unit_of(other.ad));
    const int count = size_of(problem_.unit_of(one.ad)) + size_of(problem_.unit_of(other.ad));
    for (int left = one.first_choice; left < one.end_choice; ++left) {
      for (int right = other.first_choice; right < other.end_choice; ++right) {
        if (left == right || !domains_.choices()[left].open || !domains_.choices()[right].open) continue;
        if (&one == &other) {
          excludes[left].set(right);
          continue;
        }
        if (domains_.slot_of(left) == none || domains_.slot_of(right) == none) continue;
        const Slot& here = problem_.slots[domains_.slot_of(left)];
        const Slot& there = problem_.slots[domains_.slot_of(right)];
        const bool is_conflict =
            &here == &there ? distance >= 0
                            : distance > 0 && here.channel == there.channel && distance_between(here, there) < distance;
        const bool do_not_fit = &here == &there && (want_one_place || length > here.capacity || count > here.most_ads);
        if (is_conflict || do_not_fit) excludes[left].set(right), excludes[right].set(left);
        if (is_conflict) conflicts[left].set(right), conflicts[right].set(left);
      }
    }
  }

  const Domains& domains_;
  const Problem& problem_;
};

std::size_t first_of(const ChoiceSet& set, std::size_t from) {
  while (from < set.size() && !set[from]) ++from;
  return from;
}

}  // namespace

void add_clique_cover(const Domains& domains, Effort& effort, std::vector<SideRow>& rows, std::size_t first_clique) {
  ExclusionGraph graph(domains);
  const std::size_t count = domains.choices().size();
  effort.spend(static_cast<Work>(count * count / 4));
  const auto grow = [&](SideRow& row) {
    ChoiceSet clique;
    ChoiceSet candidates = ~clique;
    for (const SideRow::Term& term : row.terms) {
      clique.set(term.choice);
      candidates &= graph.excludes[term.choice];
    }
    // First those that cover a further conflict, then any.
    for (const ChoiceSet& wanted : {graph.conflicts[row.terms.front().choice], candidates}) {
      for (std::size_t next = first_of(wanted, 0); next < count; next = first_of(wanted, next + 1)) {
        if (!candidates[next]) continue;
        clique.set(next);
        candidates &= graph.excludes[next];
        row.terms.push_back({static_cast<int>(next)});
      }
    }
    for (const SideRow::Term& term : row.terms) graph.conflicts[term.choice] &= ~clique;
    effort.spend(static_cast<Work>(count / 4));
    return clique;
  };
  std::unordered_set<ChoiceSet> seen;
  std::vector<SideRow> given(rows.begin() + static_cast<std::ptrdiff_t>(first_clique), rows.end());
  rows.resize(first_clique);
  for (SideRow& row : given) {
    if (seen.insert(grow(row)).second) rows.push_back(std::move(row));
  }
  for (std::size_t seed = 0; seed < count; ++seed) {
    while (graph.conflicts[seed].any())
      grow(rows.emplace_back(SideRow{.terms = {{static_cast<int>(seed)}}, .most = 1}));
  }
}

}  // namespace spotplan::search
