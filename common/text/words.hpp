#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace spotplan {

// Without white space at its ends, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);  // Of the ASCII letters.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
std::string joined(std::span<const std::string> words, std::string_view separator);
std::string counted(std::size_t count, std::string_view noun);  // "1 break", "2 breaks"

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool all_digits(std::string_view text);  // And at least one.

bool is_utf8(std::string_view text);
// The bytes in the UTF-8 character that the text starts with; 0 if it does not start with one.
std::size_t utf8_size(std::string_view text);

// Safe on one line of a log or terminal: control characters and bytes that are not UTF-8 become escapes.
std::string printable(std::string_view text);
// Printable, in quotes, and cut short when long: for input that a message repeats.
std::string in_quotes(std::string_view text);

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> known);
// The known word that this one is a slip of the hand away from, if there is one.
std::optional<std::string_view> misspelling_of(std::string_view word, std::span<const std::string_view> known);

}  // namespace spotplan
