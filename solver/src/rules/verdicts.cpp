#include "rules/verdicts.hpp"

#include <algorithm>

#include "rules/all_rules.hpp"

namespace spotplan::rules {

TimeSpan Verdicts::turn_to(const Commercial& commercial) {
  static_assert(all_rules.size() <= 32);
  commercial_ = &commercial;
  terms_.clear();
  restricting_ = 0;
  TimeSpan span;
  for (unsigned number = 0; const Rule* rule : eligibility_rules()) {
    if (rule->restricts(commercial)) {
      restricting_ |= 1U << number;
      append_number(number, terms_);
      rule->append_terms(commercial, terms_);
      if (rule->narrow_span != nullptr) rule->narrow_span(instance_.clock, commercial, span);
    }
    ++number;
  }
  if (!terms_.empty()) recall();
  return span;
}

// New terms take the place of the oldest.
void Verdicts::recall() {
  const std::size_t words = by_start_.size() / word_bits + 1;
  const auto known = std::span(keys_).first(std::min(terms_seen_, most_remembered));
  std::size_t place = std::ranges::find(known, KeyedName(terms_)) - known.begin();
  if (place == known.size()) {
    place = terms_seen_++ % most_remembered;
    keys_.at(place) = KeyedName(remembered_.at(place) = terms_);
    words_.resize(most_remembered * words);
    std::ranges::fill(std::span(words_).subspan(place * words, words), Word{});
  }
  first_word_ = place * words;
}

void Verdicts::ask(std::size_t word, std::uint64_t breaks) {
  Word& own = words_[first_word_ + word];
  own.asked |= breaks;
  for (std::uint32_t rules = restricting_; rules != 0; rules &= rules - 1) {
    const auto excludes = eligibility_rules()[std::countr_zero(rules)]->excludes;
    for (std::uint64_t left = breaks; left != 0; left &= left - 1) {
      const auto bit = static_cast<unsigned>(std::countr_zero(left));
      const Break& slot = instance_.breaks[by_start_[word * word_bits + bit]];
      breaks ^= static_cast<std::uint64_t>(excludes({instance_.rules, instance_.clock, *commercial_, slot})) << bit;
    }
  }
  own.allowed |= breaks;
}

}  // namespace spotplan::rules
