#include "json/json_writer.hpp"
#include "json/schedule_json.hpp"
#include "records/event_json.hpp"
#include "state/key_parts.hpp"
#include "state/state_records.hpp"
#include "state/stored_names.hpp"

namespace spotplan {
namespace {

bool needs_format_2(const PlanHead& head) { return head.needs_format_2; }
bool needs_format_2(const CommercialState& state) {
  return state.airing || addition_of(*state.commercial) == Addition::term;
}
bool needs_format_2(const BreakState& state) {
  return addition_of(state.slot) == Addition::term || state.as_sent || state.cue || !state.fill.empty();
}
bool needs_format_2(const OrderState& /*state*/) { return true; }
bool needs_format_2(const FillerState& /*state*/) { return true; }
// What is published follows from the others.
template <class Shown>
bool needs_format_2(const Shown& /*shown*/) {
  return false;
}

class EntityWriter {
 public:
  std::string write(const Entity& entity) {
    const bool is_newer = std::visit([](const auto& one) { return needs_format_2(one); }, entity);
    json_.open_object().field("format", is_newer ? latest_state_format : state_format);
    std::visit(*this, entity);
    return json_.close_object().take();
  }

  void operator()(const PlanHead& head) {
    time("now", head.now);
    flag("unsettled", head.unsettled);
    json_.field("settings", head.settings);
    flag("room_freed", head.room_freed);
    flag("room_unpublished", head.room_unpublished);
  }

  void operator()(const CommercialState& state) {
    json_.field("stage", name_among(stored::stages, state.stage));
    if (state.commercial->duration > Length{} && !state.follows_order())
      json_.key("commercial").raw(to_json(*state.commercial));
    if (const auto& airing = state.airing) {
      json_.key("airing").open_object().field("order", airing->order);
      time("expires", airing->expires);
      flag("dropped", airing->dropped);
      json_.close_object();
    }
    if (state.version) json_.field("version", state.version);
    if (const auto& spot = state.spot) {
      json_.key("spot").open_object().field("break", spot->break_id).field("channel", spot->channel);
      time("start", spot->start);
      time("end", spot->end);
      flag("detached", !spot->in_break);
      flag("awaits_cue", spot->awaits_cue);
      if (state.airing) json_.field("day", day_number(spot->date));
      text("copy", spot->copy);
      meta(spot->meta);
      json_.close_object();
    }
    if (const auto& later = state.later) {
      json_.key("later").open_object().field("break", later->break_id);
      if (later->rank) json_.field("rank", later->rank);
      flag("late", later->late);
      text("refusal", later->refusal);
      json_.close_object();
    }
    if (const auto& proposal = state.proposal) {
      json_.key("proposal").open_object().field("rank", proposal->rank);
      text("break", proposal->break_id);
      json_.close_object();
    }
    if (state.search != Search::none || (state.later && !state.has_room())) {
      json_.field("search", name_among(stored::searches, state.search));
    }
    if (state.retained_from != Time{}) time("retained_from", state.retained_from);
    flag("make_good", state.make_good);
    flag("withdrawn", state.withdrawn);
    flag("listed", state.listed);
    flag("delisted", state.delisted);
    flag("unsorted", state.changed);
  }

  void operator()(const BreakState& state) {
    json_.field("phase", name_among(stored::phases, state.phase));
    if (state.phase == Phase::cancelled) {
      time("retained_from", state.slot.end);
    } else {
      json_.key("break").raw(to_json(state.slot));
    }
    if (state.version) json_.field("version", state.version);
    // Release 1 has one word for both.
    flag("unsorted", state.changed || state.recheck);
    if (state.recheck) json_.field("recheck", true).field("changed", state.changed);
    if (!state.fill.empty()) write_fill(state.fill);
    flag("needs_fill", state.needs_fill);
    if (state.as_sent) json_.key("as_sent").raw(to_json(*state.as_sent));
    if (const auto& cue = state.cue) {
      json_.key("cue").open_object().field("kind", name_among(stored::cue_kinds, cue->kind));
      json_.field("event", std::int64_t{cue->event_id}).close_object();
    }
    if (state.open_from) time("open_from", *state.open_from);
  }

  void operator()(const OrderState& state) {
    if (state.order->terms.duration > Length{}) json_.key("order").raw(to_json(*state.order));
    if (state.version) json_.field("version", state.version);
    flag("cancelled", state.cancelled);
    if (state.time_zone != TimeZone{}) json_.field("time_zone", state.time_zone.name());
    time("retained_from", state.retained_from);
    json_.field("ordered", state.ordered).field("missed", state.missed).key("forgotten").open_list();
    for (const auto& [key, spots] : state.forgotten) {
      json_.open_object().field("day", day_number(key.first)).field("spots", spots);
      text("copy", key.second);
      json_.close_object();
    }
    json_.close_list();
  }

  void operator()(const FillerState& state) {
    if (state.cancelled_at) {
      time("cancelled_at", *state.cancelled_at);
    } else {
      json_.key("filler").raw(to_json(state.filler));
    }
    if (state.version) json_.field("version", state.version);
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
    meta(shown.view.meta);
    text("advertiser", shown.view.advertiser);
    text("order", shown.view.order);
    text("copy", shown.view.copy);
  }

  void operator()(const ShownUnplaced& shown) {
    json_.field("revision", shown.revision).key("unplaced").raw(to_json(shown.view));
  }

 private:
  void write_fill(const std::vector<FillView>& fill) {
    json_.key("fill").open_list();
    for (const FillView& one : fill) {
      json_.open_object().field("filler", one.filler);
      time("start", one.start);
      time("end", one.end);
      meta(one.meta);
      json_.close_object();
    }
    json_.close_list();
  }

  static std::int64_t day_number(Date date) { return date.time_since_epoch().count(); }
  void text(std::string_view name, const std::string& value) {
    if (!value.empty()) json_.field(name, value);
  }
  void meta(const std::string& value) {
    if (!value.empty()) json_.key("meta").raw(value);
  }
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
