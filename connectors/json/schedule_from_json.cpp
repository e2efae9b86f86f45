#include "json/json_writer.hpp"
#include "json/members.hpp"
#include "json/schedule_json.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

template <class Read>
auto list_from(const Node& object, std::string_view name, const Read& read) {
  std::vector<std::decay_t<decltype(read(object))>> values;
  for (const Node& item : list_member(object, name)) values.push_back(read(item));
  return values;
}

bool flag_member(const Node& object, std::string_view name) {
  return optional_member(object, name, flag_of).value_or(false);
}

std::string text_member(const Node& object, std::string_view name) {
  return optional_member(object, name, text_of).value_or("");
}

std::string meta_member(const Node& object) {
  const Node* meta = object.find("meta");
  return meta == nullptr ? "" : JsonWriter{}.value(*meta).take();
}

int int_of(const Node& node) { return static_cast<int>(whole_of(node, {0, INT32_MAX})); }

template <class Value>
Value named_value_of(const Node& node, const std::array<Value, 3>& values) {
  Choices<Value, 3> choices;
  std::ranges::transform(values, choices.begin(), [](Value value) { return std::pair{name_of(value), value}; });
  return choice_of(node, choices);
}

SpotView spot_from(const Node& object) {
  return {.commercial = member(object, "commercial", text_of),
          .start = member(object, "start", plain_time_of),
          .end = member(object, "end", plain_time_of),
          .lateness = member(object, "lateness", plain_length_of),
          .make_good = flag_member(object, "make_good"),
          .meta = meta_member(object),
          .advertiser = text_member(object, "advertiser"),
          .order = text_member(object, "order"),
          .copy = text_member(object, "copy"),
          .aired = flag_member(object, "aired")};
}

FillView fill_from(const Node& object) {
  return {member(object, "filler", text_of), member(object, "start", plain_time_of),
          member(object, "end", plain_time_of), meta_member(object)};
}

AtRiskView at_risk_from(const Node& object) {
  return {member(object, "count", count_of), member(object, "weight", count_of),
          list_from(object, "commercials", unplaced_from)};
}

Move move_from(const Node& object) {
  return {member(object, "commercial", text_of), text_member(object, "from"), text_member(object, "to")};
}

RevisionView revision_from(const Node& object) {
  const Node& changes = object.at("changes");
  return {.plan = member(object, "plan", text_of),
          .revision = member(object, "revision", count_of),
          .now = member(object, "now", plain_time_of),
          .waiting = member(object, "waiting", count_of),
          .changes = {list_from(changes, "placed", move_from), list_from(changes, "moved", move_from),
                      list_from(changes, "bumped", move_from), flag_member(changes, "truncated")},
          .at_risk = optional_member(object, "at_risk", at_risk_from).value_or(AtRiskView{})};
}

Bounds bounds_from(const Node& object) {
  return {member(object, "unplaced_weight", count_of), optional_member(object, "max_lateness", plain_length_of)};
}

BottleneckView bottleneck_from(const Node& object) {
  return {list_from(object, "commercials", text_of), list_from(object, "breaks", text_of),
          flag_member(object, "proven"), flag_member(object, "truncated")};
}

SolveStats stats_from(const Node& object) {
  // Milliseconds are to microseconds as seconds are to the milliseconds that a length is read in.
  const Length thousandths = optional_member(object, "solve_ms", plain_length_of).value_or(Length{});
  return {std::chrono::microseconds{thousandths.count()}, optional_member(object, "nodes", count_of).value_or(0),
          optional_member(object, "moves", count_of).value_or(0)};
}

Status status_of(const Node& node) {
  return named_value_of(node, std::array{Status::optimal, Status::good_enough, Status::feasible});
}

Reason reason_of(const Node& node) {
  return named_value_of(node, std::array{Reason::no_break, Reason::no_room, Reason::expired});
}

}  // namespace

ScheduleView schedule_from(const Node& object) {
  return {summary_from(object), list_from(object, "channels", channel_from),
          list_from(object, "unplaced", unplaced_from)};
}

ScheduleSummary summary_from(const Node& object) {
  if (const std::int64_t schema = optional_member(object, "schema", count_of).value_or(0); schema > schedule_schema) {
    throw SyntaxError(object.line,
                      "schema: " + std::to_string(schema) + " is newer than this spotplan knows; upgrade it");
  }
  ScheduleSummary summary{.status = member(object, "status", status_of),
                          .unplaced_weight = member(object, "unplaced_weight", count_of),
                          .max_lateness = optional_member(object, "max_lateness", plain_length_of),
                          .bounds = optional_member(object, "bounds", bounds_from).value_or(Bounds{}),
                          .stats = optional_member(object, "stats", stats_from).value_or(SolveStats{})};
  if (object.find("bottleneck") != nullptr) summary.bottleneck = member(object, "bottleneck", bottleneck_from);
  if (object.find("revision") != nullptr) summary.running = revision_from(object);
  return summary;
}

BreakView break_view_from(const Node& object) {
  return {.id = member(object, "id", text_of),
          .start = member(object, "start", plain_time_of),
          .end = member(object, "end", plain_time_of),
          .level = optional_member(object, "level", int_of).value_or(1),
          .locked = flag_member(object, "locked"),
          .meta = meta_member(object),
          .spots = list_from(object, "spots", spot_from),
          .fill = object.find("fill") == nullptr ? std::nullopt : std::optional{list_from(object, "fill", fill_from)},
          .floats_by = optional_member(object, "float", plain_length_of).value_or(Length{}),
          .provisional = flag_member(object, "provisional")};
}

ChannelView channel_from(const Node& object) {
  return {member(object, "channel", text_of), list_from(object, "breaks", break_view_from)};
}

UnplacedView unplaced_from(const Node& object) {
  return {member(object, "commercial", text_of), member(object, "reason", reason_of), text_member(object, "detail")};
}

RecordStamp stamp_from(const Node& object) {
  return {member(object, "plan", text_of), member(object, "revision", count_of),
          optional_member(object, "parts", int_of)};
}

}  // namespace spotplan
