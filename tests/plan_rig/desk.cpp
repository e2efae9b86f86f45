#include "plan_rig/desk.hpp"

#include <algorithm>
#include <stdexcept>

#include "text/words.hpp"

namespace spotplan::rig {

void expect(bool holds, const std::string& otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

void Store::write(const std::vector<StateRecord>& written) {
  for (const StateRecord& record : written) {
    if (record.value) {
      expect(record.value->size() < 1'000'000, "a state record is too large for a broker");
      records[record.key] = *record.value;
    } else {
      records.erase(record.key);
    }
  }
}

PlanState Store::read(const std::string& plan) const {
  StateReader reader;
  for (const auto& [key, value] : records) reader.add(key, value);
  return std::move(reader.take()[plan]);
}

Desk::Desk(PlanSettings settings, PlanLimits plan_limits)
    : limits(plan_limits), plan("default", std::move(settings), {}, limits) {}

std::string Desk::post(std::vector<Update> updates) {
  const Rejection rejection = plan.apply({std::move(updates)}, clock).value_or(Rejection{});
  detail = rejection.detail;
  commit();
  return rejection.reason;
}

std::string Desk::send(std::vector<Update> updates) {
  std::string reason = post(std::move(updates));
  solve();
  return reason;
}

void Desk::wait_until(double seconds) {
  clock = at(seconds);
  plan.advance(clock);
  commit();
}

void Desk::tick(double seconds) {
  wait_until(seconds);
  solve();
}

void Desk::solve() {
  take(plan.settle(clock));
  expect(!plan.needs_solve(), "the plan does not come to rest");
}

void Desk::take(std::optional<Revision> revision) {
  if (revision) {
    follow(*revision);
    last = std::move(revision);
  }
  commit();
}

void Desk::commit() {
  last_changes = plan.take_changes();
  store.write(encode_state(plan.name(), last_changes));
  if (restarts) restart();
}

void Desk::restart() {
  const std::shared_ptr<const ScheduleView> before = plan.schedule();
  const std::tuple progress{plan.needs_solve(), plan.needs_look_ahead(), plan.next_wake()};
  const Time now = plan.now();
  restart(plan.settings());
  plan.advance(now);
  expect(*plan.schedule() == *before, "a restart changed the schedule");
  expect(std::tuple{plan.needs_solve(), plan.needs_look_ahead(), plan.next_wake()} == progress,
         "a restart changed what is left to do");
  expect(!plan.has_changes(), "a restart changed the state");
}

void Desk::restart(PlanSettings settings) {
  plan = Plan{"default", std::move(settings), store.read("default"), limits};
}

void Desk::follow(const Revision& revision) {
  const ScheduleView& schedule = *revision.schedule;
  expect(schedule.summary.running->revision == (last ? last->schedule->summary.running->revision : 0) + 1,
         "a revision was skipped or repeated");
  for (const ChannelView& channel : revision.channels) {
    expect(channel_records[channel.channel] != channel, "an unchanged channel was published");
    channel_records[channel.channel] = channel;
  }
  for (const UnplacedView& entry : revision.unplaced) unplaced_records[entry.commercial] = entry;
  for (const std::string& id : revision.tombstones) expect(unplaced_records.erase(id) == 1, "a needless tombstone");

  ScheduleView held{schedule.summary};
  for (const auto& [name, channel] : channel_records) {
    if (!channel.breaks.empty()) held.channels.push_back(channel);
  }
  for (const auto& [id, entry] : unplaced_records) {
    const bool is_news = entry.reason != Reason::expired || std::ranges::count(revision.unplaced, entry) > 0;
    if (is_news) held.unplaced.push_back(entry);
  }
  expect(held == schedule, "a reader of the records does not hold the whole schedule");
}

std::string Desk::picture() const {
  std::vector<std::string> words;
  for (const ChannelView& channel : plan.schedule()->channels) {
    for (const BreakView& slot : channel.breaks) {
      std::vector<std::string> ids;
      ids.reserve(slot.spots.size());
      for (const SpotView& one : slot.spots) ids.push_back(one.commercial);
      words.push_back(slot.id + (slot.locked ? "*[" : "[") + joined(ids, " ") + ']');
    }
  }
  if (!plan.schedule()->unplaced.empty()) words.emplace_back("|");
  for (const UnplacedView& entry : plan.schedule()->unplaced) words.push_back(entry.commercial);
  return joined(words, " ");
}

std::string Desk::changes() const {
  std::vector<std::string> sentences;
  const Changes all = summary().running->changes;
  sentences.reserve(all.placed.size() + all.moved.size() + all.bumped.size());
  for (const Move& move : all.placed) sentences.push_back("placed " + move.commercial + '>' + move.to);
  for (const Move& move : all.moved) sentences.push_back("moved " + move.commercial + ' ' + move.from + '>' + move.to);
  for (const Move& move : all.bumped) sentences.push_back("bumped " + move.commercial + ' ' + move.from + '>');
  return joined(sentences, "; ");
}

SpotView Desk::spot(const std::string& commercial) const {
  for (const ChannelView& channel : plan.schedule()->channels) {
    for (const BreakView& slot : channel.breaks) {
      const auto found = std::ranges::find(slot.spots, commercial, &SpotView::commercial);
      if (found != slot.spots.end()) return *found;
    }
  }
  throw std::logic_error(commercial + " has no spot in " + picture());
}

Whereabouts Desk::where(const std::string& commercial) const {
  return whereabouts(store.read("default"), commercial).value_or(Whereabouts{"unknown"});
}

}  // namespace spotplan::rig
