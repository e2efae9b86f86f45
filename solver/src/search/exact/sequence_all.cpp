#include "search/exact/sequence_all.hpp"

#include <algorithm>
#include <map>

#include "model/airtime_ledger.hpp"
#include "model/sequencer.hpp"

namespace spotplan::search {
namespace {

// A slot, with one sequence for each way in which its airtime can fall on its shares.
struct Alternatives {
  SlotId slot;
  std::map<std::vector<Ms>, std::vector<AdId>> sequences;
};

Answer list_alternatives(const Problem& problem, Sequencer& sequencer, Ms limit, std::span<const AdId> set,
                         Alternatives& found) {
  const Slot& own = problem.slots[found.slot];
  // Without a wait for a release, the spots run on from the start in whatever sequence.
  const bool sequence_matters =
      !own.shares.empty() && std::ranges::any_of(set, [&](AdId ad) { return problem.ads[ad].release > own.start; });
  return sequencer.find_sequence(found.slot, set, limit, sequence_matters, [&](std::span<const AdId> sequence) {
    std::vector<Ms> airtimes;
    airtimes.reserve(own.shares.size());
    for (const Share& share : own.shares) airtimes.push_back(airtime_in(problem, own, share, sequence));
    found.sequences.try_emplace(std::move(airtimes), sequence.begin(), sequence.end());
    return !sequence_matters;
  });
}

// Backtracking. Airtime only adds up, so a choice that is over a limit stays so.
bool choose_sequences(std::span<const Alternatives> slots, AirtimeLedger& airtime, Effort& effort, Sequences& sets) {
  if (slots.empty()) return true;
  const SlotId slot = slots.front().slot;
  for (const auto& [airtimes, sequence] : slots.front().sequences) {
    effort.spend(size_of(sequence));
    if (slots.size() > 1 && effort.used_up()) return false;
    if (!airtime.allows(slot, {}, sequence)) continue;
    airtime.replace(slot, {}, sequence);
    sets[slot] = sequence;
    if (choose_sequences(slots.subspan(1), airtime, effort, sets)) return true;
    airtime.replace(slot, sequence, {});
  }
  return false;
}

// Moves to the front the slots that limits tie to the first one, and returns how many they are.
std::size_t gather_tied(const Problem& problem, std::span<Alternatives> slots) {
  const auto limits_of = [&](const Alternatives& alternatives) {
    std::vector<int> limits = problem.slots[alternatives.slot].limits;
    for (const Share& share : problem.slots[alternatives.slot].shares) limits.push_back(share.limit);
    return limits;
  };
  auto end = slots.begin() + 1;
  for (auto tied = slots.begin(); tied != end; ++tied) {
    const std::vector<int> own = limits_of(*tied);
    end = std::stable_partition(end, slots.end(), [&](const Alternatives& other) {
      return std::ranges::find_first_of(own, limits_of(other)) != own.end();
    });
  }
  return end - slots.begin();
}

}  // namespace

Answer sequence_all(const Problem& problem, Effort& effort, Ms limit, Sequences& sets) {
  Sequencer sequencer(problem, effort);
  AirtimeLedger airtime(problem);
  std::vector<Alternatives> undecided;
  bool gave_up = false;
  for (const SlotId slot : sets.ids()) {
    Alternatives found{slot};
    const Answer answer = list_alternatives(problem, sequencer, limit, sets[slot], found);
    if (found.sequences.empty()) return answer;
    gave_up |= answer == Answer::unknown;
    if (found.sequences.size() > 1) {
      undecided.push_back(std::move(found));
    } else if (!choose_sequences({&found, 1}, airtime, effort, sets)) {
      return gave_up ? Answer::unknown : Answer::no;
    }
  }
  for (std::span<Alternatives> rest = undecided; !rest.empty();) {
    const std::size_t tied = gather_tied(problem, rest);
    if (!choose_sequences(rest.first(tied), airtime, effort, sets))
      return gave_up || effort.used_up() ? Answer::unknown : Answer::no;
    rest = rest.subspan(tied);
  }
  return Answer::yes;
}

}  // namespace spotplan::search
