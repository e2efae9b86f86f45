#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <vector>

namespace spotplan {

// Numbers names in order of arrival. It allocates once, where std::unordered_map would for every name:
// on a small instance that is a good part of the whole solve.
class NameIndex {
 public:
  static constexpr int absent = -1;

  explicit NameIndex(std::size_t most_names) : cells_(std::bit_ceil(2 * most_names + 1)) {}

  int add(std::string_view name) {
    const std::uint64_t key = key_of(name);
    Cell& cell = cells_[place_of(name, key)];
    if (cell.number == absent) cell = {key, name, size_++};
    return cell.number;
  }
  [[nodiscard]] int find(std::string_view name) const { return cells_[place_of(name, key_of(name))].number; }
  [[nodiscard]] int size() const { return size_; }

 private:
  struct Cell {
    std::uint64_t key = 0;
    std::string_view name;
    int number = absent;
  };

  static constexpr std::uint64_t scatter = 0x9E3779B97F4A7C15U;
  static constexpr std::size_t longest_exact = 7;

  // The key of a short name is its length and its letters, so equal keys need no comparison of the text.
  static std::uint64_t key_of(std::string_view name) {
    std::uint64_t key = name.size();
    if (name.size() <= longest_exact) {
      for (const char letter : name) key = key << 8U | static_cast<unsigned char>(letter);
      return key;
    }
    for (const char letter : name) key = (key + static_cast<unsigned char>(letter)) * scatter;
    return key | std::uint64_t{1} << 63U;
  }

  [[nodiscard]] std::size_t place_of(std::string_view name, std::uint64_t key) const {
    const auto is_other = [&](const Cell& cell) {
      return cell.key != key || (name.size() > longest_exact && cell.name != name);
    };
    const std::size_t mask = cells_.size() - 1;
    std::size_t place = ((key ^ key >> 29U) * scatter >> 32U) & mask;
    while (cells_[place].number != absent && is_other(cells_[place])) place = (place + 1) & mask;
    return place;
  }

  std::vector<Cell> cells_;
  int size_ = 0;
};

}  // namespace spotplan
