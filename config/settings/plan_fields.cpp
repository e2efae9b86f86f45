#include "settings/plan_fields.hpp"

#include "document/codecs.hpp"
#include "settings/rules.hpp"

namespace spotplan {
namespace {

constexpr int max_threads = 256;

Codec<TimeZone> time_zone_codec() {
  return {ValueKind::text, [](const Node& node, const Reading&) { return TimeZone{trimmed(text_of(node))}; },
          [](const TimeZone& zone, Style) { return codec::text(zone.name()); }};
}

Codec<FrameRate> frame_rate_codec() {
  return {ValueKind::text, [](const Node& node, const Reading&) { return parse_frame_rate(text_of(node)); },
          [](FrameRate rate, Style) { return codec::text(format_frame_rate(rate)); }};
}

// The rules may use the frame rate and the dayparts, which are read before them.
Field<PlanningSettings> rules_field() {
  Field<PlanningSettings> rules = field("rules", &PlanningSettings::rules, rule_fields());
  rules.read = [](Fields& fields, PlanningSettings& planning, const Reading&) {
    read_rules(fields, planning.rules, {.frame_rate = planning.frame_rate, .dayparts = planning.dayparts});
  };
  return rules;
}

}  // namespace

const FieldTable<PlanningSettings>& planning_fields() {
  static const FieldTable<PlanningSettings> table{
      field("horizon", &PlanningSettings::horizon, codec::positive_length()),
      field("lock", &PlanningSettings::lock, codec::nonnegative_length()),
      field("retention", &PlanningSettings::retention, codec::nonnegative_length()),
      field("keep_booked", &PlanningSettings::keep_booked, codec::flag()),
      field("time_zone", &PlanningSettings::time_zone, time_zone_codec()),
      field("frame_rate", &PlanningSettings::frame_rate, frame_rate_codec()),
      field("day_start", &PlanningSettings::day_start, codec::time_of_day()),
      named_values("dayparts", &PlanningSettings::dayparts, codec::daypart()),
      field("strict", &PlanningSettings::strict, codec::flag()),
      rules_field(),
  };
  return table;
}

const FieldTable<SolverSettings>& solver_fields() {
  static const FieldTable<SolverSettings> table{
      field("publish_after", &SolverSettings::publish_after, codec::nonnegative_length()),
      field("time_limit", &SolverSettings::time_limit, codec::nonnegative_length()),
      field("lateness_goal", &SolverSettings::lateness_goal, codec::length()),
      field("spread", &SolverSettings::spread, codec::flag(), {.addition = Addition::term}),
      field("threads", &SolverSettings::threads, codec::count(1, max_threads)),
  };
  return table;
}

}  // namespace spotplan
