// `channels`: those that a commercial may air on. The search finds their breaks through EligibleBreaks.

#include "rules/all_rules.hpp"

namespace spotplan::rules {

const Rule channels{
    .excludes =
        [](const Pairing& pairing) {
          return !pairing.commercial.channels.empty() && !is_among(pairing.slot.channel, pairing.commercial.channels);
        },
    .describe_exclusion =
        [](const Pairing& pairing, std::string& text) {
          wording::write(text, "is on ", pairing.slot.channel, ", which is not one of its channels");
        },
    .describe_need =
        [](const ClockHours&, const Commercial& commercial, std::string& text) {
          if (!commercial.channels.empty()) wording::write(text, " on channel ", wording::any_of(commercial.channels));
        },
};

}  // namespace spotplan::rules
