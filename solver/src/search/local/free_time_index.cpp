#include "search/local/free_time_index.hpp"

#include <algorithm>
#include <bit>

namespace spotplan::search {
namespace {

constexpr std::size_t block_size = 8;
constexpr int refusals_not_remembered = 4;  // Most ads find a slot before a look-up would pay.

}  // namespace

bool FreeTimeIndex::Kind::operator==(const Kind& other) const {
  const AdConstraints& one = *constraints;
  const AdConstraints& two = *other.constraints;
  return list == other.list && length == other.length && own_count == other.own_count &&
         one.linked.data() == two.linked.data() && one.periods.data() == two.periods.data() &&
         std::ranges::equal(one.places, two.places) && std::ranges::equal(one.apart, two.apart) &&
         std::ranges::equal(one.not_next_to, two.not_next_to);
}

std::size_t FreeTimeIndex::HashOfKind::operator()(const Kind& kind) const {
  std::size_t hash = kind.list;
  const auto add = [&](auto number) { hash = hash * 1'000'003 + static_cast<std::size_t>(number); };
  const AdConstraints& own = *kind.constraints;
  add(kind.length);
  add(own.neighbour_class);
  add(own.linked.empty() ? 0 : int{own.linked.front()});
  add(own.periods.empty() ? 0 : own.periods.front().count);
  for (const int place : own.places) add(place);
  for (const Membership& membership : own.apart) add(membership.group);
  return hash;
}

FreeTimeIndex::Kind FreeTimeIndex::kind_of(AdId ad) const {
  const SlotId home = packing_.home(ad);
  return {problem_.ads[ad].end_option, problem_.ads[ad].length, &problem_.on(ad),
          home == none ? none : problem_.count_of(ad, home)};
}

inline FreeTimeIndex::Opening FreeTimeIndex::opening_at(std::size_t position) const {
  const SlotId slot{problem_.options[position]};
  const Ms room = packing_.room(slot);
  const bool is_full = room < problem_.shortest || (!passed_over_.empty() && passed_over_[slot]) ||
                       (problem_.has_spot_limits && size_of(packing_.sequence(slot)) >= problem_.slots[slot].most_ads);
  return is_full ? Opening{} : Opening{room, packing_.free_from(slot)};
}

FreeTimeIndex::Opening FreeTimeIndex::opening_of_block(std::size_t block) const {
  Opening best;
  for (std::size_t k = block * block_size; k < std::min((block + 1) * block_size, problem_.options.size()); ++k)
    best = best.with(opening_at(k));
  return best;
}

void FreeTimeIndex::build() {
  const std::size_t blocks = problem_.options.size() / block_size + 1;
  leaves_ = std::bit_ceil(blocks + 1);
  tree_.resize(2 * leaves_);
  for (std::size_t block = 0; block < blocks; ++block) tree_[leaves_ + block] = opening_of_block(block);
  for (std::size_t node = leaves_ - 1; node > 0; --node) tree_[node] = tree_[2 * node].with(tree_[2 * node + 1]);
  for (const Slot& slot : problem_.slots) longest_slot_ = std::max(longest_slot_, slot.end - slot.start);
}

std::size_t FreeTimeIndex::next_block(const Opening& need, std::size_t block) const {
  for (std::size_t node = leaves_ + block;;) {
    if (tree_[node].meets(need)) {
      if (node >= leaves_) return node - leaves_;
      node *= 2;
    } else {
      node = (node >> static_cast<unsigned>(std::countr_one(node))) + 1;
      if (node == 1) return leaves_;
    }
  }
}

// The tree is not told of changes. A block that has less than it promised is corrected.
std::size_t FreeTimeIndex::next_position(const Opening& need, Positions within) {
  for (std::size_t k = within.first; k < within.end;) {
    const std::size_t block = next_block(need, k / block_size);
    const bool from_its_start = k <= block * block_size;
    Opening best;
    for (k = std::max(k, block * block_size); k < (block + 1) * block_size; ++k) {
      if (k >= within.end) return within.end;
      const Opening opening = opening_at(k);
      if (opening.meets(need)) return k;
      best = best.with(opening);
    }
    std::size_t node = leaves_ + block;
    tree_[node] = from_its_start ? best : opening_of_block(block);
    for (node /= 2; node > 0; node /= 2) tree_[node] = tree_[2 * node].with(tree_[2 * node + 1]);
  }
  return within.end;
}

std::size_t FreeTimeIndex::first_to_start_after(AdId ad, Moment moment) const {
  const std::span<const int> options = problem_.options_of(ad);
  const auto is_earlier = [&](int slot) { return problem_.slots[SlotId{slot}].start <= moment; };
  return problem_.ads[ad].first_option + (std::ranges::partition_point(options, is_earlier) - options.begin());
}

bool FreeTimeIndex::any_in_tree(AdId id, const Ms& limit, const std::function<bool(SlotId)>& visit) {
  if (tree_.empty()) build();
  const Ad& ad = problem_.ads[id];
  Opening need{.room = problem_.length_of(problem_.unit_of(id))};
  int refusals = problem_.hooks.as_if_large ? refusals_not_remembered : 0;
  Positions* known = nullptr;
  bool taken = false;
  const Ms first_limit = limit;
  std::size_t refused_until = ad.first_option;
  std::size_t k = ad.first_option;
  while (!taken) {
    if (only_at_ends_) need.free_from = ad.deadline(limit) - ad.length;
    k = next_position(need, {k, ad.end_option});
    if (limit == first_limit) refused_until = k;
    if (k == ad.end_option) break;
    const SlotId slot{problem_.options[k]};
    const Moment start = problem_.slots[slot].start;
    if (start + ad.length > ad.deadline(limit)) break;
    if (known == nullptr && refusals++ == refusals_not_remembered) known = &refused_[kind_of(id)];
    if (known != nullptr && known->first <= k && k < known->end && start >= ad.release) {
      k = known->end;
    } else {
      taken = Problem::fits_alone(ad, problem_.slots[slot], limit) && visit(slot);
      ++k;
    }
  }
  if (known == nullptr) return taken;
  // Only the slots that lay wholly in its window tell of other ads.
  const Positions found{first_to_start_after(id, ad.release - 1),
                        std::min(refused_until, first_to_start_after(id, ad.deadline(first_limit) - longest_slot_))};
  if (found.first >= found.end) return taken;
  const bool are_apart = found.first > known->end || known->first > found.end;
  *known = are_apart ? found : Positions{std::min(found.first, known->first), std::max(found.end, known->end)};
  return taken;
}

}  // namespace spotplan::search
