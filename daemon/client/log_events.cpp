#include "client/log_events.hpp"

#include "client/replace_day.hpp"
#include "records/event_json.hpp"
#include "sheets/row_ids.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// As few as the limit on an event's size allows.
void add_batches(std::vector<Update> updates, bool is_batched, std::vector<Event>& events) {
  constexpr std::size_t room = max_event_bytes * 9 / 10;
  std::size_t bytes = room;
  for (Update& update : updates) {
    const std::size_t size = is_batched ? encode_event({{update}}).size() + 1 : room;
    if (bytes + size > room) {
      events.emplace_back();
      bytes = 0;
    }
    bytes += size;
    events.back().updates.push_back(std::move(update));
  }
}

std::vector<std::string> notices_of(const PassedOver& count) {
  std::vector<std::string> notices;
  if (count.breaks > 0) notices.push_back("passed over as started: " + counted(count.breaks, "break") + " of the log");
  if (count.aired_spots > 0) {
    notices.push_back("passed over as aired already: " + counted(count.aired_spots, "spot") +
                      " that the log has later; a revised log should hold the whole day");
  }
  if (count.locked_spots > 0)
    notices.push_back("left as they are locked: " + counted(count.locked_spots, "spot") + " that the log changes");
  return notices;
}

}  // namespace

LogEvents events_for_log(std::vector<LogDay> log, const PlanState& state, Time now, Length horizon) {
  ById<CommercialState> commercials;
  std::multimap<std::string_view, const Entity*> by_break_id;
  for (const Entity& entity : state) {
    if (const auto* commercial = std::get_if<CommercialState>(&entity)) {
      commercials.emplace(commercial->id(), commercial);
      if (commercial->commercial->logged) by_break_id.emplace(commercial->commercial->logged->break_id, &entity);
    } else if (const auto* slot = std::get_if<BreakState>(&entity);
               slot != nullptr && slot->phase != Phase::cancelled) {
      by_break_id.emplace(slot->id(), &entity);
    }
  }
  LogEvents result;
  PassedOver passed_over;
  for (LogDay& day : log) {
    EarlierDay earlier;
    const std::string prefix = day_prefix(day.channel, day.date);
    for (auto at = by_break_id.lower_bound(prefix); at != by_break_id.end() && at->first.starts_with(prefix); ++at) {
      if (const auto* slot = std::get_if<BreakState>(at->second)) earlier.breaks.emplace(slot->id(), slot);
      if (const auto* spot = std::get_if<CommercialState>(at->second)) earlier.commercials.emplace(spot->id(), spot);
    }
    const bool is_batched = !earlier.breaks.empty() || day.breaks.front().slot.start < now + horizon;
    add_batches(replace_day(std::move(day), earlier, commercials, now, passed_over), is_batched, result.events);
  }
  result.notices = notices_of(passed_over);
  return result;
}

}  // namespace spotplan
