#include "search/learning/neighbourhood_search.hpp"

#include "search/learning/learning_search.hpp"

namespace spotplan::search {

Sequences NeighbourhoodSearch::try_near(const Sequences& known, const Question& question) {
  const Sequencer sequencer(*problem_, *effort_);
  ByAd<SlotId> kept_in(problem_->counted, none);
  for (const SlotId slot : known.ids()) {
    if (random_.fraction() < open_share_ || !sequencer.is_valid(slot, known[slot], question.limit)) continue;
    for (const AdId ad : known[slot]) kept_in[ad] = slot;
  }
  Domains domains(*problem_, *effort_, question, problem_->counted_ads().listed());
  for (int choice = 0; choice < size_of(domains.choices()); ++choice) {
    const SlotId slot = domains.slot_of(choice);
    if (slot != none && slot == kept_in[domains.ad_of(choice)]) domains.take(choice);
  }
  Answer answer = Answer::no;
  if (domains.propagate()) {
    const Effort::Allowance allowance(*effort_, tuning::work_for_a_neighbourhood);
    LearningSearch search(domains, known, *effort_);
    answer = search.run();
    if (answer == Answer::yes) return search.found();
  }
  open_share_ *= answer == Answer::no ? tuning::neighbourhood_growth : tuning::neighbourhood_shrinkage;
  open_share_ = std::min(open_share_, 1.0);
  return {};
}

}  // namespace spotplan::search
