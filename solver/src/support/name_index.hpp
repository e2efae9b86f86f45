#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace spotplan {

// Tells names apart quickly. The key of a short one is its length and its letters, so that only long ones with equal
// keys need a comparison of the text.
struct KeyedName {
  KeyedName() = default;
  explicit KeyedName(std::string_view name) : key(name.size()), text(name) {
    if (name.size() <= longest_exact) {
      for (const char letter : name) key = key << 8U | static_cast<unsigned char>(letter);
      return;
    }
    for (const char letter : name) key = (key + static_cast<unsigned char>(letter)) * scatter;
    key |= std::uint64_t{1} << 63U;
  }
  bool operator==(const KeyedName& other) const {
    return key == other.key && (text.size() <= longest_exact || text == other.text);
  }
  [[nodiscard]] std::size_t hash() const { return (key ^ key >> 29U) * scatter >> 32U; }

  static constexpr std::uint64_t scatter = 0x9E3779B97F4A7C15U;
  static constexpr std::size_t longest_exact = 7;
  std::uint64_t key = 0;
  std::string_view text;
};

// Numbers names in order of arrival. It seldom allocates, where std::unordered_map would for every name:
// on a small instance that is a good part of the whole solve.
class NameIndex {
 public:
  static constexpr int absent = -1;

  explicit NameIndex(std::size_t expected_names = 15) : cells_(std::bit_ceil(2 * expected_names + 1)) {}

  int add(std::string_view name) {
    const KeyedName keyed(name);
    Cell& cell = cells_[place_of(keyed)];
    if (cell.number != absent) return cell.number;
    cell = {keyed, size_++};
    if (2 * size_ > std::ssize(cells_)) grow();
    return size_ - 1;
  }
  [[nodiscard]] int find(std::string_view name) const { return cells_[place_of(KeyedName(name))].number; }
  [[nodiscard]] int size() const { return size_; }

 private:
  struct Cell {
    KeyedName name;
    int number = absent;
  };

  [[nodiscard]] std::size_t place_of(const KeyedName& name) const {
    const std::size_t mask = cells_.size() - 1;
    std::size_t place = name.hash() & mask;
    while (cells_[place].number != absent && cells_[place].name != name) place = (place + 1) & mask;
    return place;
  }

  void grow() {
    for (const Cell& cell : std::exchange(cells_, std::vector<Cell>(8 * cells_.size()))) {
      if (cell.number != absent) cells_[place_of(cell.name)] = cell;
    }
  }

  std::vector<Cell> cells_;
  int size_ = 0;
};

}  // namespace spotplan
