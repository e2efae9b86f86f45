#include "settings/rules.hpp"

#include "document/codecs.hpp"

namespace spotplan {
namespace {

constexpr Choices<bool, 2> cap_periods{{{"day", false}, {"hour", true}}};

// `none` lifts a cap that would otherwise be inherited.
Codec<std::optional<Length>> cap_or_none() {
  return {
      ValueKind::length,
      [](const Node& node, const Reading& reading) -> std::optional<Length> {
        if (node.kind == Node::Kind::null || node.text == "none") return std::nullopt;
        return nonnegative_length_of(node, reading);
      },
      [](const std::optional<Length>& cap, Style style) { return cap ? codec::length().write(*cap, style) : Node{}; }};
}

Field<Rules> hourly_cap_field() {
  Field<Rules> cap = field("hourly_cap", &Rules::hourly_cap, codec::length());
  cap.read = [read = cap_or_none().read](Fields& fields, Rules& rules, const Reading& reading) {
    fields.read_or_clear("hourly_cap", rules.hourly_cap, [&](const Node& node) { return read(node, reading); });
  };
  return cap;
}

FieldTable<Cap> cap_fields() {
  return {
      field("limit", &Cap::limit, codec::nonnegative_length(), {Presence::required}),
      field("daypart", &Cap::daypart, codec::daypart()),
      field("days", &Cap::days, codec::days()),
      field("channels", &Cap::channels, codec::allowed(codec::id())),
      field("per", &Cap::per_hour, codec::choice(cap_periods)),
  };
}

}  // namespace

const FieldTable<Gaps>& gap_fields() {
  static const FieldTable<Gaps> table{
      field("advertiser", &Gaps::advertiser, codec::nonnegative_length()),
      field("category", &Gaps::category, codec::nonnegative_length()),
      field("order", &Gaps::order, codec::nonnegative_length()),
  };
  return table;
}

const FieldTable<Rules>& rule_fields() {
  static const FieldTable<Rules> table{
      field("separation", &Rules::separation, codec::choice(separations), {Presence::written}),
      hourly_cap_field(),
      named_values("channel_caps", &Rules::channel_caps, cap_or_none()),
      field("gaps", &Rules::gaps, gap_fields(), {.addition = Addition::term}),
      field("caps", &Rules::caps, cap_fields(), {.addition = Addition::term}),
  };
  return table;
}

void read_rules(Fields& parent, Rules& rules, const Reading& reading) {
  parent.section("rules", [&](Fields& fields) { read_fields(rule_fields(), fields, rules, reading); });
}

}  // namespace spotplan
