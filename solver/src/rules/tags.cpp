// `only` and `avoid`: the tags of which a commercial's break needs one, and those that it must not have.

#include <algorithm>

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

const std::string* first_shared(const std::vector<std::string>& wanted, const Break& slot) {
  const auto found = std::ranges::find_first_of(wanted, slot.tags);
  return found == wanted.end() ? nullptr : &*found;
}

bool has_wrong_tags(const Pairing& pairing) {
  const Commercial& commercial = pairing.commercial;
  return first_shared(commercial.avoid, pairing.slot) != nullptr ||
         (!commercial.only.empty() && first_shared(commercial.only, pairing.slot) == nullptr);
}

void describe_wrong_tags(const Pairing& pairing, std::string& text) {
  if (const std::string* avoided = first_shared(pairing.commercial.avoid, pairing.slot)) {
    return wording::write(text, "has the tag ", *avoided, ", which it must avoid");
  }
  wording::write(text, "lacks the tag ", wording::any_of(pairing.commercial.only));
}

void describe_needed_tags(const ClockHours& /*clock*/, const Commercial& commercial, std::string& text) {
  if (!commercial.only.empty()) wording::write(text, ", with the tag ", wording::any_of(commercial.only));
  if (!commercial.avoid.empty()) wording::write(text, ", without the tag ", wording::any_of(commercial.avoid));
}

}  // namespace

const Rule tags{
    .excludes = has_wrong_tags,
    .describe_exclusion = describe_wrong_tags,
    .restricts = [](const Commercial& commercial) { return !commercial.only.empty() || !commercial.avoid.empty(); },
    .append_terms =
        [](const Commercial& commercial, std::string& terms) {
          append_names(commercial.only, terms);
          append_names(commercial.avoid, terms);
        },
    .describe_need = describe_needed_tags,
};

}  // namespace spotplan::rules
