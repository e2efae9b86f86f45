#include "model/option_finder.hpp"

#include <numeric>
#include <utility>

namespace spotplan::search {
namespace {

constexpr unsigned word_bits = 64;

}  // namespace

OptionFinder::OptionFinder(Problem& problem, const Instance& instance)
    : problem_(&problem),
      instance_(&instance),
      channels_(instance.breaks.size()),
      by_channel_(problem.slots.size()),
      marks_(problem.slots.size() / word_bits + 1) {
  std::vector<int>& options = problem.options;
  options.reserve(problem.slots.size() + 8 * instance.commercials.size());
  std::vector<int>& channel_of = options;  // Borrowed.
  for (const Slot& slot : problem.slots) {
    channel_of.push_back(channels_.add(instance.breaks[slot.source].channel));
    longest_ = std::max(longest_, slot.end - slot.start);
  }
  channel_end_.assign(channels_.size() + 1, 0);
  for (const int channel : channel_of) ++channel_end_[channel];
  std::partial_sum(channel_end_.begin(), channel_end_.end(), channel_end_.begin());
  for (int slot = size_of(channel_of) - 1; slot >= 0; --slot)
    by_channel_[--channel_end_[channel_of[slot]]] = brief_of(slot);
  // Commercials that may go anywhere share this list, so that memory does not grow with ads times slots.
  std::iota(options.begin(), options.end(), 0);
}

OptionFinder::Brief OptionFinder::brief_of(int slot) const {
  const Slot& own = problem_->slots[slot];
  return {own.start, own.end, own.capacity, own.level, slot};
}

// Whether it fits is hard to predict, so this does not branch on it.
inline void OptionFinder::mark_if_it_fits(const Brief& own, const Ad& ad) {
  const Ms time_left = std::min(own.end, ad.expires) - std::max(own.start, ad.release);
  const Ms slack = std::min(std::min(time_left, own.capacity) - ad.length, Ms{ad.level} - own.level);
  const auto bit = static_cast<unsigned>(own.slot);
  marks_[bit / word_bits] |= static_cast<std::uint64_t>(slack >= 0) << bit % word_bits;
  first_word_ = std::min(first_word_, bit / word_bits);
  end_word_ = std::max(end_word_, bit / word_bits + 1);
}

void OptionFinder::mark_channel(int channel, const Ad& ad) {
  if (channel == NameIndex::absent) return;
  auto first = by_channel_.begin() + channel_end_[channel];
  const auto end = by_channel_.begin() + channel_end_[channel + 1];
  if (constexpr int few = 8; end - first > few) {
    first = std::partition_point(first, end, [&](const Brief& own) { return own.end <= ad.release; });
  }
  for (; first != end && first->start < ad.expires; ++first) mark_if_it_fits(*first, ad);
}

void OptionFinder::mark_named_breaks(const Commercial& commercial, const Ad& ad) {
  if (!breaks_) {
    breaks_.emplace(problem_->slots.size());
    for (const Slot& slot : problem_->slots) breaks_->add(instance_->breaks[slot.source].id);
  }
  for (const std::string& id : commercial.breaks) {
    const int slot = breaks_->find(id);
    if (slot == NameIndex::absent) continue;
    const std::string& channel = instance_->breaks[problem_->slots[slot].source].channel;
    if (commercial.channels.empty() || std::ranges::count(commercial.channels, channel) > 0) {
      mark_if_it_fits(brief_of(slot), ad);
    }
  }
}

void OptionFinder::find(const Commercial& commercial, Ad& ad) {
  const std::vector<Slot>& slots = problem_->slots;
  if (commercial.channels.empty() && commercial.breaks.empty()) {
    ad.first_option = std::ranges::lower_bound(slots, ad.release - longest_, {}, &Slot::start) - slots.begin();
    ad.end_option = slots.size();
    return;
  }
  first_word_ = marks_.size();
  end_word_ = 0;
  if (commercial.breaks.empty()) {
    for (const std::string& channel : commercial.channels) mark_channel(channels_.find(channel), ad);
  } else {
    mark_named_breaks(commercial, ad);
  }
  std::vector<int>& options = problem_->options;
  ad.first_option = options.size();
  for (unsigned word = first_word_; word < end_word_; ++word) {
    for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1) {
      options.push_back(static_cast<int>(word * word_bits) + std::countr_zero(bits));
    }
  }
  ad.end_option = options.size();
}

}  // namespace spotplan::search
