#include "json/json_writer.hpp"
#include "json/schedule_json.hpp"
#include "messages/unsold_time.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

void write_spot(JsonWriter& json, const SpotView& spot) {
  json.open_object().field("commercial", spot.commercial).field("start", spot.start).field("end", spot.end);
  json.field("lateness", spot.lateness);
  if (spot.make_good) json.field("make_good", true);
  if (spot.aired) json.field("aired", true);
  if (!spot.advertiser.empty()) json.field("advertiser", spot.advertiser);
  if (!spot.order.empty()) json.field("order", spot.order);
  if (!spot.copy.empty()) json.field("copy", spot.copy);
  if (!spot.meta.empty()) json.key("meta").raw(spot.meta);
  json.close_object();
}

void write_fill(JsonWriter& json, const FillView& fill) {
  json.open_object().field("filler", fill.filler).field("start", fill.start).field("end", fill.end);
  if (!fill.meta.empty()) json.key("meta").raw(fill.meta);
  json.close_object();
}

void write_break_view(JsonWriter& json, const BreakView& slot) {
  json.open_object().field("id", slot.id).field("start", slot.start).field("end", slot.end);
  json.field("level", slot.level).field("locked", slot.locked).field("free", slot.free());
  if (slot.floats_by > Length{}) json.field("float", slot.floats_by);
  if (slot.provisional) json.field("provisional", true);
  if (!slot.meta.empty()) json.key("meta").raw(slot.meta);
  json.key("spots").open_list();
  for (const SpotView& spot : slot.spots) write_spot(json, spot);
  json.close_list();
  if (slot.fill) {
    json.key("fill").open_list();
    for (const FillView& fill : *slot.fill) write_fill(json, fill);
    json.close_list().field("unfilled", unfilled_time(slot));
  }
  json.close_object();
}

void write_stamp(JsonWriter& json, const std::optional<RecordStamp>& stamp) {
  if (!stamp) return;
  json.field("schema", schedule_schema).field("plan", stamp->plan).field("revision", stamp->revision);
  if (stamp->parts) json.field("parts", stamp->parts);
}

void write_channel(JsonWriter& json, const ChannelView& channel, const std::optional<RecordStamp>& stamp) {
  write_stamp(json.open_object(), stamp);
  json.field("channel", channel.channel).key("breaks").open_list();
  for (const BreakView& slot : channel.breaks) write_break_view(json, slot);
  json.close_list().close_object();
}

void write_unplaced(JsonWriter& json, const UnplacedView& unplaced, const std::optional<RecordStamp>& stamp) {
  write_stamp(json.open_object(), stamp);
  json.field("commercial", unplaced.commercial).field("reason", name_of(unplaced.reason));
  json.field("detail", unplaced.detail).close_object();
}

void write_moves(JsonWriter& json, const std::vector<Move>& moves) {
  json.open_list();
  for (const Move& move : moves) {
    json.open_object().field("commercial", move.commercial);
    if (!move.from.empty()) json.field("from", move.from);
    if (!move.to.empty()) json.field("to", move.to);
    json.close_object();
  }
  json.close_list();
}

void write_revision(JsonWriter& json, const RevisionView& running) {
  json.field("plan", running.plan).field("revision", running.revision).field("now", running.now);
  json.field("waiting", running.waiting).key("changes").open_object();
  write_moves(json.key("placed"), running.changes.placed);
  write_moves(json.key("moved"), running.changes.moved);
  write_moves(json.key("bumped"), running.changes.bumped);
  json.field("truncated", running.changes.truncated).close_object();
  const AtRiskView& at_risk = running.at_risk;
  if (at_risk.count == 0) return;
  json.key("at_risk").open_object().field("count", at_risk.count).field("weight", at_risk.weight);
  json.key("commercials").open_list();
  for (const UnplacedView& commercial : at_risk.commercials) write_unplaced(json, commercial, {});
  json.close_list().close_object();
}

void write_outcome(JsonWriter& json, const ScheduleSummary& summary) {
  json.field("schema", schedule_schema);
  if (summary.running) write_revision(json, *summary.running);
  json.field("status", name_of(summary.status)).field("unplaced_weight", summary.unplaced_weight);
  json.field("max_lateness", summary.max_lateness);
  json.key("bounds").open_object().field("unplaced_weight", summary.bounds.unplaced_weight);
  json.field("max_lateness", summary.bounds.max_lateness).close_object();
  const BottleneckView& bottleneck = summary.bottleneck;
  json.key("bottleneck").open_object().field("commercials", bottleneck.commercials).field("breaks", bottleneck.breaks);
  json.field("proven", bottleneck.proven).field("truncated", bottleneck.truncated).close_object();
}

void write_stats(JsonWriter& json, const SolveStats& stats) {
  json.key("stats").open_object().key("solve_ms").raw(format_thousandths(stats.solve_time.count()));
  json.field("nodes", stats.nodes).field("moves", stats.moves).close_object();
}

}  // namespace

std::string to_json(const ScheduleView& schedule) {
  JsonWriter json;
  write_outcome(json.open_object(), schedule.summary);
  json.key("channels").open_list();
  for (const ChannelView& channel : schedule.channels) write_channel(json, channel, {});
  json.close_list().key("unplaced").open_list();
  for (const UnplacedView& unplaced : schedule.unplaced) write_unplaced(json, unplaced, {});
  write_stats(json.close_list(), schedule.summary.stats);
  return json.close_object().take();
}

std::string to_json(const ScheduleSummary& summary) {
  JsonWriter json;
  write_outcome(json.open_object(), summary);
  write_stats(json, summary.stats);
  return json.close_object().take();
}

std::string to_json(const BreakView& slot) {
  JsonWriter json;
  write_break_view(json, slot);
  return json.take();
}

std::string to_json(const ChannelView& channel, const std::optional<RecordStamp>& stamp) {
  JsonWriter json;
  write_channel(json, channel, stamp);
  return json.take();
}

std::string to_json(const UnplacedView& unplaced, const std::optional<RecordStamp>& stamp) {
  JsonWriter json;
  write_unplaced(json, unplaced, stamp);
  return json.take();
}

}  // namespace spotplan
