#include "text/words.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace spotplan {
namespace {

constexpr std::array<std::string_view, 8> spaces{" ", "\t", "\r", "\n", "\u00a0", "\u202f", "\u200b", "\ufeff"};

std::string hex_escape(unsigned char byte) {
  constexpr std::string_view digits = "0123456789abcdef";
  return {'\\', 'x', digits[byte / 16], digits[byte % 16]};
}

bool is_control(std::string_view character) {
  const auto lead = static_cast<unsigned char>(character[0]);
  const bool is_c1 = lead == 0xc2 && static_cast<unsigned char>(character[1]) < 0xa0;
  return lead < 0x20 || lead == 0x7f || is_c1 || character == "\u2028" || character == "\u2029";
}

// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> above(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = std::min(row[j], before[j - 2] + 1);
    }
  }
  return row.back();
}

constexpr std::size_t longest_compared = 40;

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && c < 0x7f; };
  for (std::size_t size = 0; size != text.size() && !text.empty();) {
    if (is_plain(text.front()) && is_plain(text.back())) break;
    size = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find_first_of(separators); end != std::string_view::npos;
       end = text.find_first_of(separators)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string joined(std::span<const std::string> words, std::string_view separator) {
  std::string all;
  for (const std::string& word : words) {
    if (&word != words.data()) all += separator;
    all += word;
  }
  return all;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

bool all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

std::size_t utf8_size(std::string_view text) {
  if (text.empty()) return 0;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t size = 2 + (lead >= 0xe0 ? 1U : 0U) + (lead >= 0xf0 ? 1U : 0U);
  if (lead < 0xc2 || lead > 0xf4 || text.size() < size) return 0;
  char32_t code = lead & (0x7fU >> size);
  for (const char c : text.substr(1, size - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xc0U) != 0x80) return 0;
    code = code << 6U | (byte & 0x3fU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  return overlong || (code >= 0xd800 && code < 0xe000) || code > 0x10ffff ? 0 : size;
}

bool is_utf8(std::string_view text) {
  while (const std::size_t size = utf8_size(text)) text.remove_prefix(size);
  return text.empty();
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string{text};
  std::string safe;
  while (!text.empty()) {
    const std::size_t size = utf8_size(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(size, 1));
    if (size > 0 && !is_control(character)) {
      safe += character;
    } else {
      for (const char byte : character) safe += byte == '\n' ? "\\n" : hex_escape(static_cast<unsigned char>(byte));
    }
    text.remove_prefix(character.size());
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t kept = text.size() <= longest ? text.size() : 0;
  while (kept < std::min(text.size(), longest)) kept += std::max<std::size_t>(utf8_size(text.substr(kept)), 1);
  return '"' + printable(text.substr(0, kept)) + (kept < text.size() ? "...\"" : "\"");
}

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> known) {
  const std::string lower = lower_case(word.substr(0, longest_compared));
  // A word that holds a known one, or is part of one, is nearer than its count of edits says.
  const auto distance = [&](std::string_view other) {
    const bool nested = lower.size() > 2 && (lower.find(other) != std::string::npos || other.find(lower) != other.npos);
    const std::size_t edits = edit_distance(lower, other);
    return std::pair{nested ? std::min<std::size_t>(edits, 2) : edits, edits};
  };
  return known.empty() ? std::string_view{} : *std::ranges::min_element(known, {}, distance);
}

std::optional<std::string_view> misspelling_of(std::string_view word, std::span<const std::string_view> known) {
  if (word.size() > longest_compared) return std::nullopt;
  const std::string lower = lower_case(trimmed(word));
  for (const std::string_view other : known) {
    const std::size_t slips = (other.size() > 2 ? 1U : 0U) + (other.size() > 7 ? 1U : 0U);
    if (std::max(lower.size(), other.size()) - std::min(lower.size(), other.size()) > slips) continue;
    if (edit_distance(lower, other) <= slips) return other;
  }
  return std::nullopt;
}

}  // namespace spotplan
