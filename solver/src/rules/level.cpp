// `level`: a commercial needs a break whose service level is this number or lower.

#include "rules/all_rules.hpp"

namespace spotplan::rules {

const Rule level{
    .excludes =
        [](const Pairing& pairing) {
          return pairing.commercial.level && pairing.slot.level > *pairing.commercial.level;
        },
    .describe_exclusion =
        [](const Pairing& pairing, std::string& text) {
          wording::write(text, "is level ", pairing.slot.level, ", and it needs level ", *pairing.commercial.level);
        },
    .restricts = [](const Commercial& commercial) { return commercial.level.has_value(); },
    .append_terms = [](const Commercial& commercial, std::string& terms) { append_number(*commercial.level, terms); },
    .describe_need =
        [](const ClockHours&, const Commercial& commercial, std::string& text) {
          if (commercial.level)
            wording::write(text, " of level ", *commercial.level, *commercial.level > 1 ? " or better" : "");
        },
};

}  // namespace spotplan::rules
