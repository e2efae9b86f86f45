#include "plan_rig/transitions.hpp"

#include <algorithm>

#include "plan_rig/desk.hpp"

namespace spotplan::rig {
namespace {

template <class What, class Test>
bool has_update(const Event& event, const Test& test) {
  return std::ranges::any_of(event.updates, [&](const Update& update) {
    const What* what = std::get_if<What>(&update.what);
    return what != nullptr && test(*what);
  });
}

template <class What>
bool names(const Event& event, const std::string& id) {
  return has_update<What>(event, [&](const What& what) { return what.id == id; });
}

// The last word on each id: its record, or none for a cancellation.
template <class Record, class Cancel, class States>
std::map<std::string, std::optional<Record>> last_words(const States& known, const Event& event) {
  std::map<std::string, std::optional<std::int64_t>> versions;
  for (const auto& [id, state] : known) versions[id] = state.version;
  std::map<std::string, std::optional<Record>> words;
  for (const Update& update : event.updates) {
    const auto* record = std::get_if<Record>(&update.what);
    const auto* cancel = std::get_if<Cancel>(&update.what);
    if (record == nullptr && cancel == nullptr) continue;
    const std::string& id = record != nullptr ? record->id : cancel->id;
    if (update.version && update.version <= versions[id]) continue;
    if (update.version) versions[id] = update.version;
    words[id] = record != nullptr ? std::optional{*record} : std::nullopt;
  }
  return words;
}

void expect_fixed_spot_kept(const CommercialState& old, const CommercialState& next, const Event& event, Time now,
                            Time old_start) {
  const std::string& id = old.id();
  const std::string& break_id = old.spot->break_id;
  if (has_update<Missed>(event, [&](auto& missed) { return missed.id == id && missed.break_id == break_id; })) return;
  const bool is_changed = old.spot->in_break && names<Break>(event, break_id);
  const auto is_on_its_channel = [&](const Cue& cue) { return cue.channel == old.spot->channel; };
  if (has_update<Cue>(event, is_on_its_channel)) return;
  if (old.spot->awaits_cue && !next.in_break()) return;  // No cue came.
  if (old.stage == Stage::aired) {
    const auto did_not_run = [&](const Break& slot) {
      return slot.id == break_id && (slot.start > now || slot.end - slot.start <= old.spot->start - old_start);
    };
    if (is_changed && has_update<Break>(event, did_not_run)) return;
    expect(next.stage == Stage::aired && next.spot->break_id == break_id, id + " has aired, and could air again");
  }
  if (is_changed || names<CancelBreak>(event, break_id) || names<CancelCommercial>(event, id)) return;
  expect(next.fixed() && next.spot->start == old.spot->start && next.spot->break_id == break_id &&
             next.commercial == old.commercial,
         id + " was locked, and has changed");
}

}  // namespace

void expect_applied(const Snapshot& before, const Snapshot& after, const Event& event) {
  const auto commercials = last_words<Commercial, CancelCommercial>(before.commercials, event);
  for (const auto& [id, word] : commercials) {
    const auto found = after.commercials.find(id);
    const bool is_wanted =
        found != after.commercials.end() && found->second.stage != Stage::cancelled && !found->second.withdrawn;
    expect(word ? is_wanted && *found->second.commercial == *word : !is_wanted, "the event for " + id + " is lost");
  }
  for (const auto& [id, state] : after.commercials) {
    if (state.airing) continue;
    const auto old = before.commercials.find(id);
    expect(commercials.contains(id) || (old != before.commercials.end() && old->second.commercial == state.commercial),
           id + " has changed with no event, or by a stale one");
  }
  for (const auto& [id, word] : last_words<Break, CancelBreak>(before.breaks, event)) {
    const auto found = after.breaks.find(id);
    if (found == after.breaks.end()) {
      expect(!word || word->end <= after.now, "the event for " + id + " is lost");
    } else {
      expect(
          word ? found->second.as_sent.value_or(found->second.slot) == *word : found->second.phase == Phase::cancelled,
          id + " is not as sent");
    }
  }
}

void expect_lawful(const Snapshot& before, const Snapshot& after, const Event& event, const PlanSettings& settings) {
  const auto shown_before = showings_of(*before.schedule);
  const auto shown_after = showings_of(*after.schedule);
  for (const auto& [id, old] : before.commercials) {
    const auto found = after.commercials.find(id);
    if (found == after.commercials.end()) {
      if (old.airing && !old.fixed()) continue;  // Its order may have dropped it.
      const Time kept_from = std::max(old.commercial->due, old.commercial->expires.value_or(Time{}));
      expect(old.spot || old.stage != Stage::planning, id + " is forgotten before it aired or expired");
      expect(after.now >= kept_from + settings.planning.retention, id + " is forgotten too soon");
      continue;
    }
    const CommercialState& next = found->second;
    if (old.fixed()) {
      const Time old_start = old.in_break() ? before.breaks.at(old.spot->break_id).slot.start : Time{};
      expect_fixed_spot_kept(old, next, event, after.now, old_start);
    }
    if (old.in_break() && !old.spot->awaits_cue && old.spot->start <= after.now && event.updates.empty()) {
      expect(next.stage == Stage::aired, id + " has started, but does not count as aired");
    }
    if (next.fixed() && !old.fixed()) {
      const auto is_in = [&](auto& shown) {
        return shown.contains(old.id()) && shown.at(old.id()).slot->id == next.spot->break_id;
      };
      const bool was_carried = old.in_break() && old.spot->break_id == next.spot->break_id;
      expect(is_in(shown_before) || is_in(shown_after) || was_carried, id + " is locked where it was never published");
    }
    if (next.stage == Stage::expired && old.stage != Stage::expired) {
      const Commercial& commercial = *next.commercial;
      expect(after.now >= next.expires().value_or(commercial.due + settings.planning.retention), id + " expired early");
    }
  }
  for (const auto& [id, next] : after.commercials) {
    if (!next.fixed() || !next.in_break()) continue;
    const auto old = before.commercials.find(id);
    const auto slot = before.breaks.find(next.spot->break_id);
    const bool was_there = old != before.commercials.end() && old->second.fixed();
    expect(was_there || slot == before.breaks.end() || !slot->second.fixed() || slot->second.open_from,
           id + " was added to a locked break");
  }
}

void expect_true_changes(const Snapshot& before, const Snapshot& after) {
  if (before.schedule->summary.running->revision == after.schedule->summary.running->revision) return;
  auto old = showings_of(*before.schedule);
  std::erase_if(old, [&](const auto& entry) {
    const auto slot = after.breaks.find(entry.second.slot->id);
    return slot != after.breaks.end() && slot->second.phase == Phase::ended && entry.second.spot->start <= after.now;
  });
  const auto next = showings_of(*after.schedule);
  Changes changes;
  for (const auto& [id, showing] : next) {
    if (!old.contains(id)) {
      changes.placed.push_back({id, {}, showing.slot->id});
    } else if (old[id].slot->id != showing.slot->id) {
      changes.moved.push_back({id, old[id].slot->id, showing.slot->id});
    }
  }
  for (const auto& [id, showing] : old) {
    const auto state = after.commercials.find(id);
    if (next.contains(id) || state == after.commercials.end() || state->second.fixed()) continue;
    if (state->second.stage != Stage::cancelled) changes.bumped.push_back({id, showing.slot->id, {}});
  }
  expect(after.schedule->summary.running->changes == changes, "`changes` is wrong");
}

}  // namespace spotplan::rig
