#include "finish/repair.hpp"

#include "finish/beam.hpp"
#include "model/tuning.hpp"
#include "support/random.hpp"

namespace spotplan::search {
namespace {

// The previous schedule, without the ads that the packing leaves out or that break its limit.
Packing damaged_previous(const Packing& packing, const Preference& preference, Effort& effort) {
  Sequences sequences = preference.previous();
  for (std::vector<AdId>& sequence : sequences)
    std::erase_if(sequence, [&](AdId ad) { return packing.home(ad) == none; });
  Packing damaged(packing.problem(), effort, packing.limit());
  damaged.reset(sequences, packing.limit());
  return damaged;
}

class Repair {
 public:
  Repair(Packing& packing, const Preference& preference, Effort& effort)
      : packing_(packing),
        preference_(preference),
        effort_(effort),
        damaged_(damaged_previous(packing, preference, effort)),
        forced_(moves_of(damaged_, preference)),
        moves_(moves_of(packing, preference)) {}

  void from_the_previous();
  void a_few_at_a_time();

 private:
  // The effort is in proportion to the moves, so it shrinks with each success.
  [[nodiscard]] Work work_left(Work since) const {
    const bool done = moves_ <= forced_ || effort_.used_up();
    return done ? 0 : tuning::repair_work_for_a_move * (moves_ - 1) - (effort_.spent() - since);
  }
  // Takes the trial if all the ads find a place in it. Otherwise the one that did not is put first.
  void complete(Packing trial, std::vector<AdId>& ads, int width, int most_moves);

  Packing& packing_;
  const Preference& preference_;
  Effort& effort_;
  Packing damaged_;
  int forced_;
  int moves_;
  bool values_holes_ = true;
};

void Repair::complete(Packing trial, std::vector<AdId>& ads, int width, int most_moves) {
  // Some repairs need large holes on the way and others are misled by them, so both are tried in turn.
  values_holes_ = !values_holes_;
  Beam beam(trial, preference_, effort_, {width, values_holes_ ? 0.9F : 0.5F});
  const auto failed = std::ranges::find_if_not(ads, [&](AdId ad) {
    effort_.spend(trial.problem().counted / 2);
    return beam.place(ad, most_moves + 1 - moves_of(trial, preference_));
  });
  if (failed != ads.end()) {
    std::rotate(ads.begin(), failed, failed + 1);
  } else if (const int moves = moves_of(trial, preference_); moves <= moves_) {
    moves_ = moves;
    packing_ = std::move(trial);
  }
}

void Repair::from_the_previous() {
  std::vector<AdId> ads = damaged_.unplaced();
  std::erase_if(ads, [&](AdId ad) { return packing_.home(ad) == none; });
  std::ranges::stable_sort(ads, std::greater{}, [&](AdId ad) { return packing_.problem().ads[ad].length; });
  const Work since = effort_.spent();
  for (int width = tuning::narrowest_beam; width <= tuning::widest_beam && work_left(since) > 0; width *= 2) {
    const Effort::Allowance allowance(effort_, work_left(since));
    complete(damaged_, ads, width, moves_ - 1);
  }
}

// Takes a few of the moved and new ads out, and places them anew. A result that is as good is kept, for variety.
void Repair::a_few_at_a_time() {
  Random random;
  std::vector<AdId> ads;
  const Work since = effort_.spent();
  for (int tries = 0; tries < tuning::repair_tries_for_a_move * (moves_ - forced_ - 1) && work_left(since) > 0;
       ++tries) {
    const Effort::Allowance allowance(effort_, work_left(since));
    effort_.spend(packing_.problem().counted);
    ads.clear();
    for (const AdId ad : packing_.problem().counted_ads()) {
      if (packing_.home(ad) != none && packing_.home(ad) != preference_.previous_home(ad)) ads.push_back(ad);
    }
    const int count = std::min(size_of(ads), 1 + random.below(tuning::most_ads_repaired_at_once));
    for (int k = 0; k < count; ++k) std::swap(ads[k], ads[k + random.below(size_of(ads) - k)]);
    ads.resize(count);
    Packing trial = packing_;
    std::erase_if(ads, [&](AdId ad) { return !trial.problem().on(ad).linked.empty() || !trial.try_remove(ad); });
    constexpr int detour = 2;  // Moves that the later ads may win back.
    complete(std::move(trial), ads, 2 * tuning::narrowest_beam, moves_ + detour);
  }
}

}  // namespace

void improve_by_repairing(Packing& packing, const Preference& preference, Effort& effort) {
  Repair repair(packing, preference, effort);
  repair.from_the_previous();
  repair.a_few_at_a_time();
}

}  // namespace spotplan::search
