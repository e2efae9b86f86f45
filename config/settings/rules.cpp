#include "settings/rules.hpp"

namespace spotplan {

void read_rules(Fields& parent, Rules& rules, const Reading& reading) {
  const auto cap_of = [&](const Node& node) -> std::optional<Length> {
    if (node.kind == Node::Kind::null || node.text == "none") return std::nullopt;
    return nonnegative_length_of(node, reading);
  };
  parent.section("rules", [&](Fields& fields) {
    fields.read("separation", rules.separation, [](const Node& node) { return choice_of(node, separations); });
    fields.read_or_clear("hourly_cap", rules.hourly_cap, cap_of);
    fields.section("channel_caps", [&](Fields& caps) {
      caps.each([&](const Node& channel) { rules.channel_caps[channel.key] = cap_of(channel); });
    });
  });
}

}  // namespace spotplan
