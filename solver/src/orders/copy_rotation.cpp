#include <algorithm>

#include "spotplan/orders.hpp"

namespace spotplan {
namespace {

// Rounding must not decide a tie, which goes to the copy that is listed first.
constexpr double rounding_error = 1e-9;

bool is_valid_on(const Copy& copy, Date date) {
  return copy.from.value_or(date) <= date && date <= copy.to.value_or(date);
}

}  // namespace

CopyRotation::CopyRotation(const Order& order) : copies_{&order.copies}, spots_owed_(order.copies.size()) {}

void CopyRotation::credit(Date date, std::int64_t spots) {
  double shares = 0;
  for (const Copy& copy : *copies_) shares += is_valid_on(copy, date) ? copy.share : 0;
  for (std::size_t c = 0; c < copies_->size(); ++c) {
    const Copy& copy = (*copies_)[c];
    if (is_valid_on(copy, date)) spots_owed_[c] += static_cast<double>(spots) * copy.share / shares;
  }
}

void CopyRotation::count(Date date, std::string_view copy, std::int64_t spots) {
  const auto found = std::ranges::find(*copies_, copy, &Copy::id);
  if (found == copies_->end() || !is_valid_on(*found, date)) return;
  credit(date, spots);
  spots_owed_[static_cast<std::size_t>(found - copies_->begin())] -= static_cast<double>(spots);
}

const Copy* CopyRotation::next(Date date) {
  credit(date, 1);
  std::optional<std::size_t> chosen;
  for (std::size_t c = 0; c < copies_->size(); ++c) {
    if (!is_valid_on((*copies_)[c], date)) continue;
    if (!chosen || spots_owed_[c] > spots_owed_[*chosen] + rounding_error) chosen = c;
  }
  if (!chosen) return nullptr;
  spots_owed_[*chosen] -= 1;
  return &(*copies_)[*chosen];
}

}  // namespace spotplan
