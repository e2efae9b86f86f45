#include "rules/eligible_breaks.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

constexpr unsigned word_bits = 64;
// A longer list is shared, so that memory does not grow with commercials times breaks.
constexpr std::ptrdiff_t longest_private_list = 128;

}  // namespace

EligibleBreaks::EligibleBreaks(const Instance& instance, std::span<const std::size_t> by_start, std::vector<int>& lists)
    : instance_(instance),
      by_start_(by_start),
      lists_(lists),
      channels_(by_start.size()),
      by_channel_(by_start.size()),
      marks_(by_start.size() / word_bits + 1) {
  lists.reserve(by_start.size() + 8 * instance.commercials.size());
  std::vector<int>& channel_of = lists;  // Borrowed.
  for (const std::size_t b : by_start) {
    channel_of.push_back(channels_.add(instance.breaks[b].channel));
    longest_ = std::max(longest_, instance.breaks[b].end - instance.breaks[b].start);
  }
  channel_begin_.assign(channels_.size() + 1, 0);
  for (const int channel : channel_of) ++channel_begin_[channel];
  std::partial_sum(channel_begin_.begin(), channel_begin_.end(), channel_begin_.begin());
  for (int number = static_cast<int>(by_start.size()) - 1; number >= 0; --number) {
    by_channel_[--channel_begin_[channel_of[number]]] = {break_numbered(number).start, break_numbered(number).end,
                                                         number};
  }
  // The first list is of all breaks.
  std::iota(lists.begin(), lists.end(), 0);
}

// For each of the commercial's channels, its breaks from the first that ends after the span begins.
template <class Visit>
void EligibleBreaks::each_channel_stretch(const Commercial& commercial, TimeSpan span, Visit visit) const {
  const auto visit_channel = [&](int channel) {
    if (channel == NameIndex::absent) return;
    auto first = by_channel_.begin() + channel_begin_[channel];
    const auto end = by_channel_.begin() + channel_begin_[channel + 1];
    if (constexpr int few = 8; end - first > few) {
      first = std::partition_point(first, end, [&](const Entry& entry) { return entry.end <= span.from; });
    }
    visit(std::span(first, end));
  };
  for (const std::string& channel : commercial.channels) visit_channel(channels_.find(channel));
  for (int channel = 0; commercial.channels.empty() && channel < channels_.size(); ++channel) visit_channel(channel);
}

inline void EligibleBreaks::mark(const Entry& entry, const Commercial& commercial, TimeSpan span) {
  if (entry.end <= span.from) return;
  for (const Rule* rule : restricting_) {
    if (rule->excludes({instance_.rules, instance_.clock, commercial, break_numbered(entry.number)})) return;
  }
  const auto bit = static_cast<unsigned>(entry.number);
  marks_[bit / word_bits] |= std::uint64_t{1} << bit % word_bits;
  first_word_ = std::min(first_word_, bit / word_bits);
  end_word_ = std::max(end_word_, bit / word_bits + 1);
}

void EligibleBreaks::mark_named_breaks(const Commercial& commercial, TimeSpan span) {
  if (!ids_) {
    ids_.emplace(by_start_.size());
    for (const std::size_t b : by_start_) ids_->add(instance_.breaks[b].id);
  }
  for (const std::string& id : commercial.breaks) {
    const int number = ids_->find(id);
    if (number == NameIndex::absent) continue;
    const Break& slot = break_numbered(number);
    if (!channels.excludes({instance_.rules, instance_.clock, commercial, slot}))
      mark({slot.start, slot.end, number}, commercial, span);
  }
}

EligibleBreaks::Range EligibleBreaks::make_list(const Commercial& commercial, TimeSpan span) {
  first_word_ = marks_.size();
  end_word_ = 0;
  if (commercial.breaks.empty()) {
    each_channel_stretch(commercial, span, [&](std::span<const Entry> entries) {
      for (auto entry = entries.begin(); entry != entries.end() && entry->start < span.until; ++entry)
        mark(*entry, commercial, span);
    });
  } else {
    mark_named_breaks(commercial, span);
  }
  const std::size_t first = lists_.size();
  for (unsigned word = first_word_; word < end_word_; ++word) {
    for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1) {
      lists_.push_back(static_cast<int>(word * word_bits) + std::countr_zero(bits));
    }
  }
  return {first, lists_.size()};
}

bool EligibleBreaks::has_many_candidates(const Commercial& commercial, TimeSpan span) const {
  if (std::ssize(by_start_) <= longest_private_list || !commercial.breaks.empty()) return false;
  std::ptrdiff_t count = 0;
  each_channel_stretch(commercial, span, [&](std::span<const Entry> entries) {
    count += std::ranges::lower_bound(entries, span.until, {}, &Entry::start) - entries.begin();
  });
  return count > longest_private_list;
}

std::optional<EligibleBreaks::Range> EligibleBreaks::shared_list(const Commercial& commercial, TimeSpan span) {
  terms_.clear();
  append_names(commercial.channels, terms_);
  for (const Rule* rule : restricting_) {
    append_number(std::ranges::find(all_rules, rule) - all_rules.begin(), terms_ += '/');
    rule->append_terms(commercial, terms_);
  }
  const auto [entry, is_new] = shared_.try_emplace(terms_);
  if (!is_new && !entry->second) entry->second = make_list(commercial, span);
  return entry->second;
}

EligibleBreaks::Range EligibleBreaks::from_release(Range range, const Commercial& commercial) const {
  if (!commercial.release) return range;
  const auto list = std::span(lists_).subspan(range.first, range.end - range.first);
  const auto is_over = [&](int number) { return break_numbered(number).start + longest_ <= *commercial.release; };
  return {range.first + (std::ranges::partition_point(list, is_over) - list.begin()), range.end};
}

EligibleBreaks::Range EligibleBreaks::find(const Commercial& commercial) {
  restricting_.clear();
  TimeSpan span;
  for (const Rule* rule : eligibility_rules()) {
    if (!rule->restricts(commercial)) continue;
    restricting_.push_back(rule);
    if (rule->narrow_span != nullptr) rule->narrow_span(instance_.clock, commercial, span);
  }
  if (restricting_.empty() && commercial.channels.empty() && commercial.breaks.empty())
    return from_release({0, by_start_.size()}, commercial);
  const TimeSpan in_window{std::max(span.from, commercial.release.value_or(span.from)),
                           std::min(span.until, commercial.expires.value_or(span.until))};
  if (has_many_candidates(commercial, in_window)) {
    if (const std::optional<Range> shared = shared_list(commercial, span)) return from_release(*shared, commercial);
  }
  return make_list(commercial, in_window);
}

}  // namespace spotplan::rules
