#include "client/replace_day.hpp"

#include <algorithm>
#include <set>

namespace spotplan {
namespace {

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

}  // namespace

std::vector<Update> replace_day(LogDay day, const EarlierDay& earlier, const ById<CommercialState>& known, Time now,
                                PassedOver& passed_over) {
  keep_numbers(day, earlier);
  return DayReplacer{earlier, known, now, passed_over}.updates_for(day);
}

}  // namespace spotplan
