#include "rules/eligible_breaks.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "rules/all_rules.hpp"
#include "support/count_while.hpp"
#include "support/order_by_key.hpp"

namespace spotplan::rules {
namespace {

constexpr unsigned word_bits = Verdicts::word_bits;
constexpr std::uint64_t all_bits = ~std::uint64_t{0};
// A longer list is shared, so that memory does not grow with commercials times breaks.
constexpr std::size_t longest_private_list = 128;
constexpr int sightings_before_sharing = 2;  // A shared list is longer, as it ignores the window.
constexpr std::size_t most_channel_words = 1U << 19U;

EligibleBreaks::Range words_of(EligibleBreaks::Range numbers) {
  return {numbers.first / word_bits, (numbers.end + word_bits - 1) / word_bits};
}

// Writes the numbers of a word's bits, and perhaps one more that means nothing. Most words have few bits, and a loop
// that ends after the last would be guessed wrong for nearly each word.
std::vector<int>::iterator write_numbers(std::uint64_t bits, std::size_t word, std::vector<int>::iterator next) {
  const auto write_one = [&] {
    *next = static_cast<int>(word * word_bits) + std::countr_zero(bits | ~(all_bits >> 1U));
    next += bits != 0 ? 1 : 0;
    bits &= bits - 1;
  };
  do {
    write_one();
    write_one();
    write_one();
  } while (bits != 0);
  return next;
}

}  // namespace

std::vector<int> in_order_of_start(const std::vector<Break>& breaks) {
  return order_by(breaks, [](const Break& slot) { return slot.start.time_since_epoch().count(); });
}

EligibleBreaks::EligibleBreaks(const Instance& instance, std::span<const int> by_start, std::vector<int>& lists)
    : instance_(instance),
      by_start_(by_start),
      lists_(lists),
      verdicts_(instance, by_start),
      marks_(by_start.size() / word_bits + 1) {
  // Growing would copy them, and room that is never written costs nothing.
  lists.reserve(2 * by_start.size() +
                instance.commercials.size() * std::min(by_start.size() / 4, longest_private_list));
  times_.reserve(by_start.size());
  std::vector<int>& channel_of = lists;  // Borrowed.
  Time latest_end = Time::min();
  for (const std::size_t b : by_start) {
    const Break& slot = instance.breaks[b];
    channel_of.push_back(channels_.add(slot.channel));
    latest_end = std::max(latest_end, slot.end);
    times_.push_back({slot.start, slot.end, latest_end});
  }
  index_channels(channel_of);
  // The first list is of all breaks.
  std::iota(lists.begin(), lists.end(), 0);
}

void EligibleBreaks::index_channels(std::span<const int> channel_of) {
  const std::size_t row_length = marks_.size() + 1;
  row_mask_ = std::bit_floor(most_channel_words / row_length + 1) - 1;
  channel_words_.resize(std::min<std::size_t>(channels_.size(), row_mask_ + 1) * row_length);
  rows_.reserve(channels_.size());
  for (std::size_t number = 0; number < channel_of.size(); ++number) {
    const std::size_t word = row_of(channel_of[number]) + number / word_bits;
    channel_words_[word].breaks |= std::uint64_t{1} << number % word_bits;
    ++channel_words_[word + 1].before;
  }
  for (std::size_t word = 1; word < channel_words_.size(); ++word)
    channel_words_[word].before += channel_words_[word - 1].before;
}

// From the first break that ends after the span begins, to the last that starts within it.
EligibleBreaks::Range EligibleBreaks::numbers_within(TimeSpan span) const {
  const std::size_t first = count_while(times_, [&](const Times& times) { return times.latest_end <= span.from; });
  if (first == times_.size() || times_.back().start < span.until) return {first, times_.size()};
  return {first, std::max(first, count_while(times_, [&](const Times& times) { return times.start < span.until; }))};
}

// Returns how many breaks its list has at most.
std::size_t EligibleBreaks::find_rows(const Commercial& commercial, Range numbers) {
  if (!commercial.breaks.empty()) return commercial.breaks.size();
  if (commercial.channels.empty()) return numbers.end - numbers.first;
  const Range words = words_of(numbers);
  std::size_t count = 0;
  rows_.clear();
  for (const std::string& name : commercial.channels) {
    const int channel = channels_.find(name);
    if (channel == NameIndex::absent) continue;
    const std::size_t row = rows_.emplace_back(row_of(channel));
    count += channel_words_[row + words.end].before - channel_words_[row + words.first].before;
  }
  return std::min(count, numbers.end - numbers.first);
}

void EligibleBreaks::mark_named_breaks(const Commercial& commercial) {
  if (!ids_) {
    ids_.emplace(by_start_.size());
    for (const std::size_t b : by_start_) ids_->add(instance_.breaks[b].id);
  }
  for (const std::string& id : commercial.breaks) {
    if (const int found = ids_->find(id); found != NameIndex::absent) {
      const auto number = static_cast<unsigned>(found);
      marks_[number / word_bits] |= std::uint64_t{1} << number % word_bits;
    }
  }
}

// Only the words of these numbers mean anything afterwards.
void EligibleBreaks::mark_candidates(const Commercial& commercial, Range numbers) {
  const Range words = words_of(numbers);
  const std::span<std::uint64_t> marks = std::span(marks_).subspan(words.first, words.end - words.first);
  if (commercial.breaks.empty() && !commercial.channels.empty()) {
    for (std::size_t word = words.first; word < words.end; ++word) {
      std::uint64_t bits = 0;
      for (const std::size_t row : rows_) bits |= channel_words_[row + word].breaks;
      marks_[word] = bits;
    }
  } else {
    std::ranges::fill(marks, commercial.breaks.empty() ? all_bits : 0);
    if (!commercial.breaks.empty()) mark_named_breaks(commercial);
  }
  marks.front() &= all_bits << numbers.first % word_bits;
  marks.back() &= all_bits >> (words.end * word_bits - numbers.end);
  verdicts_.keep_allowed(words.first, marks);
}

EligibleBreaks::Range EligibleBreaks::make_list(const Commercial& commercial, Time from, Range numbers,
                                                std::size_t most) {
  const std::size_t first = lists_.size();
  if (most == 0 || numbers.first == numbers.end) return {first, first};
  mark_candidates(commercial, numbers);
  lists_.resize(first + most + 1);
  const auto begin = lists_.begin() + static_cast<std::ptrdiff_t>(first);
  auto end = begin;
  const Range words = words_of(numbers);
  for (std::size_t word = words.first; word < words.end; ++word) end = write_numbers(marks_[word], word, end);
  // A few of the first are over, though a longer break before them is not.
  const auto later = std::find_if(begin, end, [&](int number) { return times_[number].start >= from; });
  const auto kept = std::remove_if(begin, later, [&](int number) { return times_[number].end <= from; });
  if (kept != later) end = std::move(later, end, kept);
  if (!commercial.breaks.empty() || std::cmp_greater(channels_.size(), row_mask_ + 1)) {
    end = std::remove_if(begin, end, [&](int number) {
      return channels.excludes({instance_.rules, instance_.clock, commercial, break_numbered(number)});
    });
  }
  lists_.erase(end, lists_.end());
  return {first, lists_.size()};
}

std::optional<EligibleBreaks::Range> EligibleBreaks::shared_list(const Commercial& commercial, TimeSpan span) {
  terms_.clear();
  append_names(commercial.channels, terms_);
  terms_ += verdicts_.terms();
  sightings_.resize(std::bit_ceil(2 * instance_.commercials.size()));
  std::uint8_t& sightings = sightings_[KeyedName(terms_).hash() & (sightings_.size() - 1)];
  if (sightings < sightings_before_sharing) {
    ++sightings;
    return {};
  }
  const auto [entry, is_new] = shared_.try_emplace(terms_);
  if (is_new) {
    const Range numbers = numbers_within(span);
    entry->second = make_list(commercial, span.from, numbers, find_rows(commercial, numbers));
  }
  return entry->second;
}

EligibleBreaks::Range EligibleBreaks::from_number(Range list, std::size_t number) const {
  const auto is_earlier = [&](int other) { return std::cmp_less(other, number); };
  return {list.first + count_while(std::span(lists_).subspan(list.first, list.end - list.first), is_earlier), list.end};
}

EligibleBreaks::Range EligibleBreaks::find(const Commercial& commercial) {
  const TimeSpan span = verdicts_.turn_to(commercial);
  const TimeSpan in_window{std::max(span.from, commercial.release.value_or(span.from)),
                           std::min(span.until, commercial.expires.value_or(span.until))};
  const Range numbers = numbers_within(in_window);
  if (verdicts_.terms().empty() && commercial.channels.empty() && commercial.breaks.empty())
    return {numbers.first, by_start_.size()};
  const std::size_t most = find_rows(commercial, numbers);
  if (most > longest_private_list && commercial.breaks.empty()) {
    if (const std::optional<Range> shared = shared_list(commercial, span)) return from_number(*shared, numbers.first);
  }
  return make_list(commercial, in_window.from, numbers, most);
}

}  // namespace spotplan::rules
