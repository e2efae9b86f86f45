#include "model/packing.hpp"

namespace spotplan::search {

Packing::Packing(const Problem& problem, Effort& effort, Ms limit)
    : problem_(&problem),
      sequencer_(problem, effort),
      caps_(problem),
      limit_(limit),
      orders_(problem.slots.size()),
      load_(problem.slots.size()),
      home_(problem.ads.size(), none) {
  for (int ad = 0; ad < problem.counted; ++ad) loss_.add(problem.ads[ad]);
}

Value Packing::value() const {
  Value value{.loss = loss_};
  for (int slot = 0; slot < size_of(orders_); ++slot) {
    each_end(*problem_, slot, orders_[slot], [&](int ad, Ms end) {
      if (ad < problem_->counted) value.lateness = std::max(value.lateness, end - problem_->ads[ad].due);
    });
  }
  return value;
}

std::vector<int> Packing::unplaced() const {
  std::vector<int> ads;
  for (int ad = 0; ad < problem_->counted && loss_.weight > 0; ++ad) {
    if (home_[ad] == none) ads.push_back(ad);
  }
  return ads;
}

bool Packing::accepts(int slot, std::span<const int> order) const {
  return sequencer_.is_valid(slot, order, limit_) && caps_.allows(slot, orders_[slot], order);
}

bool Packing::arrange(int slot, std::vector<int>& ads) {
  return sequencer_.arrange(slot, ads, limit_) && caps_.allows(slot, orders_[slot], ads);
}

inline void Packing::hold(int slot, std::span<const int> order) {
  std::vector<int>& own = orders_[slot];
  if (own.capacity() < order.size()) own.reserve(2 * order.size() + 4);
  own.assign(order.begin(), order.end());
}

void Packing::put(int slot, std::span<const int> order) {
  std::vector<int>& own = orders_[slot];
  caps_.replace(slot, own, order);
  for (const int ad : own) {
    home_[ad] = none;
    if (ad < problem_->counted) loss_.add(problem_->ads[ad]);
  }
  hold(slot, order);
  for (const int ad : own) {
    home_[ad] = slot;
    if (ad < problem_->counted) loss_.remove(problem_->ads[ad]);
  }
  load_[slot] = problem_->length_of(own);
}

bool Packing::try_add(int ad, int slot) {
  if (problem_->ads[ad].length > room(slot)) return false;
  std::vector<int>& own = orders_[slot];
  scratch_ = own;
  scratch_.push_back(ad);
  if (!arrange(slot, scratch_)) return false;
  caps_.replace(slot, own, scratch_);
  hold(slot, scratch_);
  load_[slot] += problem_->ads[ad].length;
  home_[ad] = slot;
  if (ad < problem_->counted) loss_.remove(problem_->ads[ad]);
  return true;
}

bool Packing::try_remove(int ad) {
  const int slot = home_[ad];
  scratch_ = orders_[slot];
  std::erase(scratch_, ad);
  if (!arrange(slot, scratch_)) return false;
  put(slot, scratch_);
  return true;
}

bool Packing::try_replace(std::span<const int> slots, Orders& sets) {
  Orders before;
  for (const int slot : slots) {
    before.push_back(orders_[slot]);
    put(slot, {});
  }
  int done = 0;
  for (; done < size_of(slots) && arrange(slots[done], sets[done]); ++done) put(slots[done], sets[done]);
  if (done == size_of(slots)) return true;
  for (const int slot : slots) put(slot, {});
  for (int k = 0; k < size_of(slots); ++k) put(slots[k], before[k]);
  return false;
}

void Packing::reset(const Orders& wanted, Ms limit) {
  const bool tighter = limit < std::exchange(limit_, limit);
  for (int slot = 0; slot < size_of(orders_); ++slot) {
    const std::vector<int>& own = orders_[slot];
    if (!own.empty() && (own != wanted[slot] || (tighter && !sequencer_.is_valid(slot, own, limit)))) put(slot, {});
  }
  // Orders that are still valid have the first claim on the hourly caps.
  std::vector<int> damaged;
  for (int slot = 0; slot < size_of(orders_); ++slot) {
    if (orders_[slot].size() == wanted[slot].size()) continue;
    if (accepts(slot, wanted[slot])) {
      put(slot, wanted[slot]);
    } else {
      damaged.push_back(slot);
    }
  }
  for (const int slot : damaged) salvage(slot, wanted[slot]);
}

void Packing::set_limit(Ms limit) {
  const bool tighter = limit < limit_;
  limit_ = limit;
  for (int slot = 0; tighter && slot < size_of(orders_); ++slot) {
    if (!sequencer_.is_valid(slot, orders_[slot], limit)) salvage(slot, orders_[slot]);
  }
}

void Packing::salvage(int slot, std::vector<int> wanted) {
  put(slot, {});
  std::erase_if(wanted, [&](int ad) { return !Problem::fits_alone(problem_->ads[ad], problem_->slots[slot], limit_); });
  if (arrange(slot, wanted)) return put(slot, wanted);
  std::ranges::stable_sort(wanted, std::greater{},
                           [&](int ad) { return std::pair(problem_->ads[ad].weight, problem_->ads[ad].booked); });
  // The second pass is for an ad that needs company to reach its position.
  for (int pass = 0; pass < (problem_->has_order_rules ? 2 : 1); ++pass) {
    for (const int ad : wanted) {
      if (home_[ad] == none) try_add(ad, slot);
    }
  }
}

}  // namespace spotplan::search
