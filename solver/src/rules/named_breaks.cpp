// `breaks`: the ids of the breaks that a commercial may air in. The search finds them through EligibleBreaks.

#include "rules/all_rules.hpp"

namespace spotplan::rules {

const Rule named_breaks{
    .excludes =
        [](const Pairing& pairing) {
          return !pairing.commercial.breaks.empty() && !is_among(pairing.slot.id, pairing.commercial.breaks);
        },
    .describe_exclusion = [](const Pairing&, std::string& text) { text += "is not one of its allowed breaks"; },
    .describe_need =
        [](const ClockHours&, const Commercial& commercial, std::string& text) {
          if (!commercial.breaks.empty()) wording::write(text, " with the id ", wording::any_of(commercial.breaks));
        },
};

}  // namespace spotplan::rules
