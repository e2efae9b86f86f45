// The search's own words: an ad is a commercial and a slot is a break, each numbered for one problem.

#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace spotplan::search {

// A length of time, or a lateness, in milliseconds.
using Ms = std::int64_t;
inline constexpr Ms forever = Ms{1} << 50;  // Beyond any time or lateness, yet safe to add.

// A point in time. It cannot be mistaken for a length.
struct Moment {
  Ms since_epoch = 0;

  friend constexpr Moment operator+(Moment moment, Ms length) { return {moment.since_epoch + length}; }
  friend constexpr Moment operator-(Moment moment, Ms length) { return {moment.since_epoch - length}; }
  friend constexpr Ms operator-(Moment later, Moment earlier) { return later.since_epoch - earlier.since_epoch; }
  constexpr auto operator<=>(const Moment&) const = default;
};
inline constexpr Moment long_ago{-forever};
inline constexpr Moment never{forever};

// No index, of whichever type.
struct None {
  constexpr operator int() const { return -1; }
};
inline constexpr None none;

// An index that reads as a number, but that neither a number nor another kind of index can stand for.
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr Id(None /*none*/) {}
  constexpr explicit Id(int number) : number_(number) {}
  template <class OtherTag>
  Id(Id<OtherTag>) = delete;

  constexpr operator int() const { return number_; }
  friend constexpr bool operator==(Id one, Id other) { return one.number_ == other.number_; }
  friend constexpr bool operator==(Id id, None /*none*/) { return id.number_ < 0; }
  friend constexpr auto operator<=>(Id one, Id other) { return one.number_ <=> other.number_; }

 private:
  int number_ = -1;
};
using AdId = Id<struct AdTag>;
using SlotId = Id<struct SlotTag>;

// For loops over the indices from `first` to before `last`.
template <class Index>
struct IdRange {
  struct Iterator {
    int number;
    Index operator*() const { return Index{number}; }
    void operator++() { ++number; }
    bool operator==(const Iterator&) const = default;
  };
  int first = 0;
  int last = 0;

  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {last}; }
  [[nodiscard]] std::vector<Index> listed() const {
    std::vector<Index> all;
    all.reserve(last - first);
    for (const Index index : *this) all.push_back(index);
    return all;
  }
};

template <class Range>
int size_of(const Range& range) {
  return static_cast<int>(range.size());
}

// A vector that only one kind of index can read.
template <class Index, class Value>
struct IndexedVector : std::vector<Value> {
  using std::vector<Value>::vector;
  Value& operator[](Index index) { return std::vector<Value>::operator[](index); }
  const Value& operator[](Index index) const { return std::vector<Value>::operator[](index); }
  [[nodiscard]] IdRange<Index> ids() const { return {0, size_of(*this)}; }
};
template <class Value>
using ByAd = IndexedVector<AdId, Value>;
template <class Value>
using BySlot = IndexedVector<SlotId, Value>;

// For each slot, its ads in airing order.
using Sequences = BySlot<std::vector<AdId>>;

}  // namespace spotplan::search
