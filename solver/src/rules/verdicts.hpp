#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "rules/rule.hpp"
#include "support/name_index.hpp"

namespace spotplan::rules {

// What the rules of eligibility say of a commercial and each break. Most commercials have the terms of a recent one,
// and the rules are not asked again for those. Breaks are numbered in order of start, and a word has a bit for each
// of 64.
class Verdicts {
 public:
  static constexpr unsigned word_bits = 64;

  Verdicts(const Instance& instance, std::span<const int> by_start) : instance_(instance), by_start_(by_start) {}

  // The rest is about this commercial. Returns the time outside which the rules exclude every break.
  TimeSpan turn_to(const Commercial& commercial);
  // Empty if no rule restricts it.
  [[nodiscard]] const std::string& terms() const { return terms_; }

  // Clears the bits of the breaks that a rule excludes, in these words from the `first` on.
  void keep_allowed(std::size_t first, std::span<std::uint64_t> marks) {
    if (terms_.empty()) return;
    const std::span<Word> words = std::span(words_).subspan(first_word_ + first);
    for (std::size_t k = 0; k < marks.size(); ++k) {
      if ((marks[k] & ~words[k].asked) != 0) ask(first + k, marks[k] & ~words[k].asked);
      marks[k] &= words[k].allowed;
    }
  }

 private:
  struct Word {
    std::uint64_t asked = 0;
    std::uint64_t allowed = 0;
  };
  static constexpr std::size_t most_remembered = 16;

  void recall();
  void ask(std::size_t word, std::uint64_t breaks);

  const Instance& instance_;
  std::span<const int> by_start_;
  const Commercial* commercial_ = nullptr;
  std::string terms_;
  std::uint32_t restricting_ = 0;  // A bit for each rule of eligibility.
  std::size_t first_word_ = 0;
  std::size_t terms_seen_ = 0;
  std::array<std::string, most_remembered> remembered_;
  std::array<KeyedName, most_remembered> keys_;
  std::vector<Word> words_;  // Those of each remembered terms in turn.
};

}  // namespace spotplan::rules
