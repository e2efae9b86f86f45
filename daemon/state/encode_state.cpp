#include "json/json_writer.hpp"
#include "json/schedule_json.hpp"
#include "records/event_json.hpp"
#include "state/key_parts.hpp"
#include "state/state_records.hpp"
#include "state/stored_names.hpp"

namespace spotplan {
namespace {

class EntityWriter {
 public:
  std::string write(const Entity& entity) {
    json_.open_object().field("format", state_format);
    std::visit(*this, entity);
    return json_.close_object().take();
  }

  void operator()(const PlanHead& head) {
    time("now", head.now);
    flag("unsettled", head.unsettled);
    json_.field("settings", head.settings);
  }

  void operator()(const CommercialState& state) {
    json_.field("stage", name_among(stored::stages, state.stage));
    if (state.commercial.duration > Length{}) json_.key("commercial").raw(to_json(state.commercial));
    if (state.version) json_.field("version", state.version);
    if (const auto& spot = state.spot) {
      json_.key("spot").open_object().field("break", spot->break_id).field("channel", spot->channel);
      time("start", spot->start);
      time("end", spot->end);
      flag("detached", !spot->in_break);
      json_.close_object();
    }
    if (const auto& later = state.later) {
      json_.key("later").open_object().field("break", later->break_id);
      if (later->rank) json_.field("rank", later->rank);
      json_.close_object();
    }
    if (state.retained_from != Time{}) time("retained_from", state.retained_from);
    flag("make_good", state.make_good);
    flag("withdrawn", state.withdrawn);
    flag("listed", state.listed);
    flag("delisted", state.delisted);
    flag("unsorted", state.unsorted);
  }

  void operator()(const BreakState& state) {
    json_.field("phase", name_among(stored::phases, state.phase));
    if (state.phase == Phase::cancelled) {
      time("retained_from", state.slot.end);
    } else {
      json_.key("break").raw(to_json(state.slot));
    }
    if (state.version) json_.field("version", state.version);
    flag("unsorted", state.unsorted);
  }

  void operator()(const ScheduleSummary& summary) { json_.key("summary").raw(to_json(summary)); }

  void operator()(const ShownBreak& shown) {
    json_.field("channel", shown.channel).key("break").raw(to_json(shown.view));
  }

  void operator()(const ShownSpot& shown) {
    json_.field("break", shown.break_id);
    time("start", shown.view.start);
    time("end", shown.view.end);
    json_.field("lateness", shown.view.lateness.count());
    flag("make_good", shown.view.make_good);
    if (!shown.view.meta.empty()) json_.key("meta").raw(shown.view.meta);
  }

  void operator()(const ShownUnplaced& shown) {
    json_.field("revision", shown.revision).key("unplaced").raw(to_json(shown.view));
  }

 private:
  // As milliseconds: a spot that moves with its break can leave the years that an event may name.
  void time(std::string_view name, Time value) { json_.field(name, value.time_since_epoch().count()); }
  void flag(std::string_view name, bool value) {
    if (value) json_.field(name, true);
  }

  JsonWriter json_;
};

}  // namespace

std::vector<StateRecord> encode_state(std::string_view plan, const std::vector<StateChange>& changes) {
  const std::string prefix = encode_key_part(plan) + '/';
  std::vector<StateRecord> records;
  records.reserve(changes.size());
  for (const StateChange& change : changes) {
    StateRecord& record = records.emplace_back();
    record.key = prefix;
    record.key += name_among(stored::kinds, change.kind);
    if (!change.id.empty()) record.key += '/' + encode_key_part(change.id);
    if (change.entity) record.value = EntityWriter{}.write(*change.entity);
  }
  return records;
}

}  // namespace spotplan
