#include "client/log_events.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "records/event_json.hpp"
#include "sheets/row_ids.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

template <class State>
using ById = std::map<std::string, const State*, std::less<>>;

// What the plan has of one channel and day of an earlier log. Its ids tell: see `day_prefix`.
struct EarlierDay {
  ById<BreakState> breaks;
  ById<CommercialState> commercials;
};

struct PassedOver {
  std::size_t breaks = 0;
  std::size_t aired_spots = 0;
  std::size_t locked_spots = 0;
};

// A spot that has kept its time keeps its id, even if others with its content have come or gone before it.
void keep_numbers(LogDay& day, const EarlierDay& earlier) {
  std::multimap<std::pair<std::string, Time>, std::string> by_content_and_due;
  for (const auto& [id, state] : earlier.commercials) {
    by_content_and_due.emplace(std::pair{id.substr(0, id.rfind('-')), state->commercial->due}, id);
  }
  std::set<std::string> taken;
  std::vector<LogRow*> others;
  for (LogBreak& each : day.breaks) {
    for (LogRow& row : each.rows) {
      if (row.content.empty() || row.is_unsold) continue;
      std::string& id = row.commercial.id;
      const auto [same, end] = by_content_and_due.equal_range({id.substr(0, id.rfind('-')), row.commercial.due});
      if (same == end) {
        others.push_back(&row);
      } else {
        taken.insert(id = by_content_and_due.extract(same).mapped());
      }
    }
  }
  std::map<std::string, int> last_numbers;
  for (LogRow* row : others) {
    do {
      row->commercial.id = numbered_id(day, *row, ++last_numbers[row->content]);
    } while (taken.contains(row->commercial.id));
  }
}

class DayReplacer {
 public:
  DayReplacer(const EarlierDay& earlier, const ById<CommercialState>& known, Time now, PassedOver& passed_over)
      : earlier_(earlier), known_(known), now_(now), passed_over_(passed_over) {}

  // Cancellations come first, to free the room and the locked spots that the rest needs.
  std::vector<Update> updates_for(LogDay& day) {
    for (LogBreak& each : day.breaks) take_break(each);
    std::vector<Update> updates;
    for (const auto& [id, state] : earlier_.breaks) {
      if (!kept_breaks_.contains(id) && !has_started(*state)) updates.push_back({CancelBreak{id}});
    }
    for (const auto& [id, state] : earlier_.commercials) {
      const bool is_to_air = state->stage == Stage::planning || (state->stage == Stage::locked && !has_aired(*state));
      if (is_to_air && !kept_commercials_.contains(id)) updates.push_back({CancelCommercial{id}});
    }
    std::ranges::move(breaks_, std::back_inserter(updates));
    for (Commercial& commercial : commercials_) {
      if (may_change(commercial)) updates.push_back({std::move(commercial)});
    }
    return updates;
  }

 private:
  // One that waits for its cue has not.
  [[nodiscard]] bool has_started(const BreakState& state) const {
    return state.phase == Phase::ended || latest_start(state.slot) <= now_;
  }

  [[nodiscard]] bool has_aired(const CommercialState& state) const {
    return state.stage == Stage::aired || (state.in_break() && !state.spot->awaits_cue && state.spot->start <= now_);
  }

  // To send such a break again with a later start would tell the plan that it never ran.
  [[nodiscard]] bool meets_started_break(const Break& slot) const {
    return std::ranges::any_of(earlier_.breaks, [&](const auto& entry) {
      const Break& other = entry.second->slot;
      return has_started(*entry.second) && (other.id == slot.id || (slot.start < other.end && other.start < slot.end));
    });
  }

  void take_break(LogBreak& each) {
    const bool is_past = each.slot.start <= now_;
    const auto earlier = earlier_.breaks.find(each.slot.id);
    if (is_past || meets_started_break(each.slot)) {
      ++passed_over_.breaks;
      if (earlier != earlier_.breaks.end()) kept_breaks_.insert(each.slot.id);
    } else {
      kept_breaks_.insert(each.slot.id);
      breaks_.push_back({each.slot});
    }
    for (LogRow& row : each.rows) {
      if (row.is_unsold) continue;
      if (!is_past || is_owed(row.commercial)) kept_commercials_.insert(row.commercial.id);
      if (!is_past) commercials_.push_back(std::move(row.commercial));
    }
  }

  // It was bumped or missed, and waits for another break. Not so one that this log newly puts in the past.
  [[nodiscard]] bool is_owed(const Commercial& commercial) const {
    const auto state = earlier_.commercials.find(commercial.id);
    if (state == earlier_.commercials.end()) return false;
    const Commercial& before = *state->second->commercial;
    const auto slot = earlier_.breaks.find(before.logged->break_id);
    return before.due == commercial.due || slot == earlier_.breaks.end() || slot->second->slot.start <= now_;
  }

  bool may_change(const Commercial& commercial) {
    const auto found = known_.find(commercial.id);
    if (found == known_.end()) return true;
    const CommercialState& state = *found->second;
    if (has_aired(state)) {
      ++passed_over_.aired_spots;
      return false;
    }
    if (state.stage != Stage::locked || !state.in_break()) return true;
    const auto slot = earlier_.breaks.find(state.spot->break_id);
    if (slot != earlier_.breaks.end() && !kept_breaks_.contains(slot->first) && !has_started(*slot->second))
      return true;
    if (*state.commercial != commercial) ++passed_over_.locked_spots;
    return false;
  }

  const EarlierDay& earlier_;
  const ById<CommercialState>& known_;
  Time now_;
  PassedOver& passed_over_;
  std::set<std::string> kept_breaks_;
  std::set<std::string> kept_commercials_;
  std::vector<Update> breaks_;
  std::vector<Commercial> commercials_;
};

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
    keep_numbers(day, earlier);
    const bool is_batched = !earlier.breaks.empty() || day.breaks.front().slot.start < now + horizon;
    add_batches(DayReplacer{earlier, commercials, now, passed_over}.updates_for(day), is_batched, result.events);
  }
  result.notices = notices_of(passed_over);
  return result;
}

}  // namespace spotplan
