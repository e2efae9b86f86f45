// Small instances are mostly settled before these searches join, so here each gets the questions by itself.
#include "bounds/flow_bound.hpp"
#include "build/build_problem.hpp"
#include "build/known_homes.hpp"
#include "rules/all_rules.hpp"
#include "search/learning/learning_search.hpp"
#include "search/local/regret_search.hpp"
#include "search/patterns/pattern_search.hpp"
#include "solver/properties.hpp"

namespace spotplan::enumeration {
namespace {

using search::Answer;
using search::Question;

// A problem that knows a valid schedule, and throws at any step that excludes it.
struct Known {
  Known(const Instance& instance, const Lineup& lineup)
      : constraints(rules::constraints_of(instance)), problem(search::build_problem(instance, constraints)) {
    search::set_known_schedule(problem, lineup);
    for (const search::AdId ad : problem.counted_ads()) {
      if (problem.hooks.known_homes[ad] == search::none) {
        met.budget.add(problem.ads[ad]);
      } else {
        met.limit = std::max(met.limit, problem.hooks.known_lateness[ad]);
      }
    }
  }

  // What no schedule answers, if the known one is the best.
  [[nodiscard]] std::vector<Question> harder_questions() const {
    std::vector<Question> questions;
    const auto [weight, booked] = met.budget;
    if (met.limit > -search::forever) questions.push_back({met.limit - 1, met.budget});
    if (booked > 0) questions.push_back({search::forever, {weight, booked - 1}});
    if (weight > 0) questions.push_back({search::forever, {weight - problem.weight_step, problem.counted}});
    return questions;
  }

  [[nodiscard]] bool is_met_by(const search::Sequences& sequences) {
    search::Packing packing(problem, effort, search::forever);
    packing.reset(sequences, met.limit);
    return packing.loss().within(met.budget);
  }

  [[nodiscard]] std::optional<search::PatternSearch> patterns_for(const Question& question) {
    std::optional<search::Classes> classes = search::classes_of(problem, question.limit, effort);
    if (!classes) return {};
    return std::optional<search::PatternSearch>(std::in_place, problem, std::move(*classes), question, empty(), effort);
  }

  [[nodiscard]] search::Domains domains_for(const Question& question) {
    return {problem, effort, question, problem.counted_ads().listed()};
  }

  [[nodiscard]] search::Sequences empty() const { return search::Sequences(problem.slots.size()); }

  Constraints constraints;
  search::Problem problem;
  search::Effort effort;
  Question met{-search::forever};
};

// In short turns, as the driver gives them.
template <class Search>
Answer in_turns(Search& search, search::Effort& effort, int turns) {
  Answer answer = Answer::unknown;
  for (int turn = 1; turn <= turns && answer == Answer::unknown; ++turn) {
    const search::Effort::Allowance allowance(effort, search::Work{500} * turn);
    answer = search.run();
  }
  return answer;
}

}  // namespace

TEST_CASE("the learning search finds the best schedule, and refutes any better", "[exact]") {
  holds_under_each_rule(120, [](Instance& instance, Draw&) {
    std::ranges::replace(instance.standings, Standing::waiting, Standing::booked);
    Known known(instance, Audit(instance).best_lineup());
    search::LearningSearch at_best(known.domains_for(known.met), known.empty(), known.effort);
    expect(in_turns(at_best, known.effort, 1000) == Answer::yes && known.is_met_by(at_best.found()), "it finds none");
    for (const Question& question : known.harder_questions()) {
      search::LearningSearch harder(known.domains_for(question), at_best.found(), known.effort);
      expect(in_turns(harder, known.effort, 1000) == Answer::no, "it does not refute a better one");
    }
  });
}

TEST_CASE("no cut or learnt clause excludes a planted schedule", "[exact]") {
  for (const unsigned features :
       {unsigned{weights | expiries | hourly_caps}, unsigned{gaps | links}, unsigned{all_rules}}) {
    holds_when_planted(features, 25, 50, [](const Planted& planted, Draw&) {
      Known known(planted.instance, planted.lineup);
      search::LearningSearch search(known.domains_for(known.met), known.empty(), known.effort);
      const Answer answer = in_turns(search, known.effort, 80);
      expect(answer == Answer::unknown || (answer == Answer::yes && known.is_met_by(search.found())), "it is wrong");
    });
  }
}

TEST_CASE("patterns never refute the best schedule, and mostly find it and refute any better", "[exact]") {
  int asked = 0;
  int settled = 0;
  for (const unsigned features : {0U, unsigned{weights | named_breaks}, unsigned{weights | expiries}}) {
    holds(features, 300, [&](Instance& instance, Draw&) {
      Known known(instance, Audit(instance).best_lineup());
      std::optional<search::PatternSearch> at_best = known.patterns_for(known.met);
      if (!at_best) return;
      const Answer answer = in_turns(*at_best, known.effort, 20);
      expect(answer != Answer::no, "it refutes the best");
      ++asked;
      settled += answer == Answer::yes && known.is_met_by(at_best->found());
      for (const Question& question : known.harder_questions()) {
        std::optional<search::PatternSearch> harder = known.patterns_for(question);
        asked += harder.has_value();
        settled += harder && in_turns(*harder, known.effort, 20) == Answer::no;
      }
    });
  }
  CHECK(asked > (thinning == 1 ? 1000 : 100));
  CHECK(settled > 0.85 * asked);
}

TEST_CASE("the regret search keeps every rule, and mostly reaches the best schedule from nothing", "[exact]") {
  int asked = 0;
  int reached = 0;
  holds_under_each_rule(40, [&](Instance& instance, Draw&) {
    std::ranges::replace(instance.standings, Standing::waiting, Standing::booked);
    Known known(instance, Audit(instance).best_lineup());
    const search::Problem& problem = known.problem;
    if (problem.counted == 0 || !search::RegretSearch::suits(problem)) return;
    search::FlowBound flow(problem, known.effort);
    flow.least_weight(known.met);
    const search::Preference preference(problem, std::nullopt);
    search::Packing packing(problem, known.effort, known.met.limit);
    const search::Effort::Allowance allowance(known.effort, 100'000);
    search::RegretSearch(problem, preference, known.effort, known.met).run(packing, flow.prices());
    search::Packing checked(problem, known.effort, search::forever);
    checked.reset(packing.sequences(), known.met.limit);
    expect(checked.sequences() == packing.sequences(), "its schedule breaks a rule");
    ++asked;
    reached += packing.loss().within(known.met.budget);
  });
  CHECK(asked > (thinning == 1 ? 200 : 20));
  CHECK(reached > 0.9 * asked);
}

}  // namespace spotplan::enumeration
