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
bool is_utf8(std::string_view text);

// Safe on one line of a log or terminal: control characters and bytes that are not UTF-8 become escapes.
std::string printable(std::string_view text);
// Printable, in quotes, and cut short when long: for input that a message repeats.
std::string in_quotes(std::string_view text);

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> known);
// The known word that this one is a slip of the hand away from, if there is one.
std::optional<std::string_view> misspelling_of(std::string_view word, std::span<const std::string_view> known);

}  // namespace spotplan
