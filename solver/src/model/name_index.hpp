#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <vector>

namespace spotplan::search {

// Numbers names in order of arrival. It allocates once, where std::unordered_map would for every name:
// on a small instance that is a good part of the whole solve.
class NameIndex {
 public:
  static constexpr int absent = -1;

  explicit NameIndex(std::size_t most_names) : cells_(std::bit_ceil(2 * most_names + 1)) {}

  int add(std::string_view name) {
    Cell& cell = cells_[place_of(name)];
    if (cell.number == absent) cell = {name, size_++};
    return cell.number;
  }
  [[nodiscard]] int find(std::string_view name) const { return cells_[place_of(name)].number; }
  [[nodiscard]] int size() const { return size_; }

 private:
  struct Cell {
    std::string_view name;
    int number = absent;
  };

  [[nodiscard]] std::size_t place_of(std::string_view name) const {
    std::uint64_t hash = 0;
    for (const char letter : name) hash = (hash + static_cast<unsigned char>(letter)) * 0x9E3779B97F4A7C15U;
    const std::size_t mask = cells_.size() - 1;
    std::size_t place = (hash >> 32U) & mask;
    while (cells_[place].number != absent && cells_[place].name != name) place = (place + 1) & mask;
    return place;
  }

  std::vector<Cell> cells_;
  int size_ = 0;
};

}  // namespace spotplan::search
