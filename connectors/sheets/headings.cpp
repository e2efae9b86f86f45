#include "sheets/headings.hpp"

#include "document/fields.hpp"

namespace spotplan {
namespace {

constexpr Choices<std::string_view, 13> heading_units{{{"s", "seconds"},
                                                       {"sec", "seconds"},
                                                       {"secs", "seconds"},
                                                       {"seconds", "seconds"},
                                                       {"ms", "ms"},
                                                       {"msec", "ms"},
                                                       {"milliseconds", "ms"},
                                                       {"min", "minutes"},
                                                       {"mins", "minutes"},
                                                       {"minutes", "minutes"},
                                                       {"frames", "frames"},
                                                       {"hhmmss", "hhmmss"},
                                                       {"mmss", "mmss"}}};

// "Length (ms)" and "length_ms" as the name and the unit.
std::pair<std::string_view, std::string_view> name_and_unit(std::string_view heading) {
  const bool has_brackets = heading.ends_with(')') || heading.ends_with(']');
  const std::size_t at = heading.find_last_of(has_brackets ? "([" : "_ ");
  if (at == heading.npos) return {heading, {}};
  const std::string word = lower_case(trimmed(heading.substr(at + 1, heading.size() - at - (has_brackets ? 2 : 1))));
  const auto* unit = std::ranges::find(heading_units, word, &Choices<std::string_view, 1>::value_type::first);
  if (unit == heading_units.end()) return {heading, {}};
  return {heading.substr(0, at), unit->second};
}

}  // namespace

std::string bare_heading(std::string_view heading) {
  std::string bare;
  for (std::string_view rest = name_and_unit(heading).first; !rest.empty();) {
    const char c = rest.front();
    const bool is_space = rest.starts_with("\u00a0");
    if (!is_space && (static_cast<unsigned char>(c) >= 0x80 || is_letter(c) || is_digit(c))) bare += c;
    rest.remove_prefix(is_space ? 2 : 1);
  }
  return lower_case(bare);
}

std::string_view unit_in(std::string_view heading) { return name_and_unit(heading).second; }

std::string meta_key_for(std::string_view heading) {
  std::string key;
  for (const char c : lower_case(heading)) {
    const bool parts_words = c == ' ' || c == '_' || c == '-' || c == '\n' || c == '\t';
    if (!parts_words || (!key.empty() && key.back() != '_')) key += parts_words ? '_' : c;
  }
  return key;
}

}  // namespace spotplan
