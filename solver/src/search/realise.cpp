#include "search/realise.hpp"

#include <map>

#include "model/hourly_cap.hpp"
#include "model/sequencer.hpp"

namespace spotplan::search {
namespace {

// A slot across the hour, with one order for each way in which its airtime can fall on the two sides.
struct Crossing {
  int slot = none;
  std::map<std::vector<Ms>, std::vector<int>> orders;
};

// The crossings of one channel that share hours form a chain; only within it does one order rule out another.
bool choose_orders(std::span<const Crossing> chain, CapLedger& caps, Orders& sets) {
  if (chain.empty()) return true;
  const int slot = chain.front().slot;
  for (const auto& [airtimes, order] : chain.front().orders) {
    if (!caps.allows(slot, {}, order)) continue;
    caps.replace(slot, {}, order);
    sets[slot] = order;
    if (choose_orders(chain.subspan(1), caps, sets)) return true;
    caps.replace(slot, order, {});
  }
  return false;
}

bool choose_all_orders(const Problem& problem, std::vector<Crossing>& crossings, CapLedger& caps, Orders& sets) {
  const auto shares = [&](const Crossing& crossing) { return std::span(problem.slots[crossing.slot].shares); };
  std::ranges::sort(crossings, {}, [&](const Crossing& c) { return std::pair(shares(c).front().hour, c.slot); });
  for (auto first = crossings.begin(); first != crossings.end();) {
    auto end = first + 1;
    while (end != crossings.end() && shares(*end).front().hour == shares(*(end - 1)).back().hour) ++end;
    if (!choose_orders({first, end}, caps, sets)) return false;
    first = end;
  }
  return true;
}

}  // namespace

Answer realise(const Problem& problem, Effort& effort, Ms limit, Orders& sets) {
  Sequencer sequencer(problem, effort);
  CapLedger caps(problem);
  std::vector<Crossing> crossings;
  bool gave_up = false;
  for (int slot = 0; slot < size_of(sets); ++slot) {
    const Slot& own = problem.slots[slot];
    const std::vector<int> set = sets[slot];
    // Without a wait for a release, the spots run on from the start in whatever order.
    const bool order_matters =
        !own.shares.empty() && std::ranges::any_of(set, [&](int ad) { return problem.ads[ad].release > own.start; });
    Crossing crossing{slot};
    const Answer answer = sequencer.find_order(slot, set, limit, order_matters, [&](std::span<const int> order) {
      std::vector<Ms> airtimes;
      airtimes.reserve(own.shares.size());
      for (const HourShare& share : own.shares) airtimes.push_back(airtime_in(problem, own, share, order));
      crossing.orders.try_emplace(std::move(airtimes), order.begin(), order.end());
      return !order_matters;
    });
    if (crossing.orders.empty()) return answer;
    gave_up |= answer == Answer::unknown;
    if (!own.shares.empty()) {
      crossings.push_back(std::move(crossing));
    } else if (!choose_orders({&crossing, 1}, caps, sets)) {
      return Answer::no;
    }
  }
  if (choose_all_orders(problem, crossings, caps, sets)) return Answer::yes;
  return gave_up ? Answer::unknown : Answer::no;
}

}  // namespace spotplan::search
