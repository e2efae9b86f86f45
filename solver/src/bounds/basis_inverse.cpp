#include "bounds/basis_inverse.hpp"

#include <cmath>
#include <numeric>

#include "bounds/add_multiple.hpp"
#include "model/types.hpp"

namespace spotplan::search {
namespace {

constexpr double negligible = 1e-11;

}  // namespace

BasisInverse::BasisInverse(int rows, Effort& effort) : effort_(&effort), columns_(rows), slack_position_(rows) {
  std::iota(slack_position_.begin(), slack_position_.end(), 0);
  slack_row_ = slack_position_;
}

void BasisInverse::add_row(std::span<const SparseEntry> basic_entries) {
  const int row = size_of(columns_);
  columns_.emplace_back();
  slack_position_.push_back(row);
  slack_row_.push_back(row);
  for (const int stored : stored_) {
    std::vector<double>& column = columns_[stored];
    column.push_back(0);
    for (const auto& [position, value] : basic_entries) column[row] -= value * column[position];
  }
  effort_->spend(size_of(stored_) * (1 + size_of(basic_entries) / 8));
}

void BasisInverse::solve(std::span<const SparseEntry> column, std::vector<double>& result) const {
  result.assign(columns_.size(), 0);
  Work passes = 1;
  for (const auto& [row, value] : column) {
    if (slack_position_[row] != none) {
      result[slack_position_[row]] += value;
    } else {
      add_multiple(result, value, columns_[row].data());
      ++passes;
    }
  }
  effort_->spend(passes * (1 + size_of(columns_) / 48));
}

void BasisInverse::read_row(int position, std::vector<SparseEntry>& row) const {
  row.clear();
  if (slack_row_[position] != none) row.push_back({slack_row_[position], 1});
  for (const int stored : stored_) {
    if (const double value = columns_[stored][position]; std::abs(value) > negligible) row.push_back({stored, value});
  }
  effort_->spend(1 + size_of(stored_) / 4);
}

void BasisInverse::pivot(int position, std::span<const double> direction, std::span<const SparseEntry> row,
                         std::vector<double>* product) {
  if (const int leaving = std::exchange(slack_row_[position], none); leaving != none) {
    columns_[leaving].assign(columns_.size(), 0);
    columns_[leaving][position] = 1;
    slack_position_[leaving] = none;
    stored_.push_back(leaving);
  }
  if (product != nullptr) product->assign(columns_.size(), 0);
  for (const auto& [index, value] : row) {
    std::vector<double>& column = columns_[index];
    const double scaled = value / direction[position];
    if (product != nullptr) add_multiple(*product, value, column.data());
    add_multiple(column, -scaled, direction.data());
    column[position] = scaled;
  }
  effort_->spend((1 + size_of(row)) * (1 + size_of(columns_) / (product != nullptr ? 28 : 48)));
}

void BasisInverse::note_slack(int row, int position) {
  slack_position_[row] = position;
  slack_row_[position] = row;
  std::erase(stored_, row);
}

}  // namespace spotplan::search
