#include "plan/publish/published.hpp"

#include <map>

#include "plan/publish/moves.hpp"

namespace spotplan::running {
namespace {

// Walks two lists that are in order of `key`. One of the two pointers is null where only the other list has the key.
template <class Item, class Visit>
void pair_up(const std::vector<Item>& old, const std::vector<Item>& next, std::string Item::*key, const Visit& visit) {
  auto one = old.begin();
  auto two = next.begin();
  while (one != old.end() || two != next.end()) {
    const int order = one == old.end() ? 1 : two == next.end() ? -1 : ((*one).*key).compare((*two).*key);
    const Item* before = order <= 0 ? &*one++ : nullptr;
    const Item* after = order >= 0 ? &*two++ : nullptr;
    visit(before, after);
  }
}

auto figures_of(const ScheduleSummary& summary) {
  return std::tie(summary.status, summary.unplaced_weight, summary.max_lateness, summary.bounds, summary.bottleneck,
                  summary.running->waiting, summary.running->at_risk);
}

}  // namespace

Published::Published(ScheduleView schedule, std::unordered_set<std::string> expired)
    : schedule_(std::make_shared<const ScheduleView>(std::move(schedule))), expired_(std::move(expired)) {}

std::optional<Revision> Published::publish(ScheduleView next, Ledger& ledger) {
  Revision revision;
  const Channels replaced = compare_channels(next, revision);
  compare_unplaced(next, ledger, revision);
  fit_in_one_record(next.summary.bottleneck);
  const RevisionView& last = *schedule_->summary.running;
  if (last.revision > 0 && revision.channels.empty() && revision.unplaced.empty() && revision.tombstones.empty() &&
      figures_of(next.summary) == figures_of(schedule_->summary)) {
    return std::nullopt;
  }

  RevisionView& stamp = *next.summary.running;
  stamp.plan = last.plan;
  stamp.revision = last.revision + 1;
  stamp.changes = changes_between(replaced, revision.channels, ledger);
  next.summary.stats.moves = std::ssize(stamp.changes.moved) + std::ssize(stamp.changes.bumped);
  fit_in_one_record(stamp.changes);

  store_channels(replaced, revision.channels);
  for (const UnplacedView& entry : revision.unplaced) {
    store(EntityKind::shown_unplaced, entry.commercial, ShownUnplaced{entry, stamp.revision});
  }
  for (const std::string& id : revision.tombstones) store(EntityKind::shown_unplaced, id, std::nullopt);
  store(EntityKind::summary, {}, next.summary);
  revision.schedule = schedule_ = std::make_shared<const ScheduleView>(std::move(next));
  return revision;
}

Published::Channels Published::compare_channels(const ScheduleView& next, Revision& revision) const {
  Channels replaced;
  pair_up(schedule_->channels, next.channels, &ChannelView::channel,
          [&](const ChannelView* old, const ChannelView* now) {
            if (old != nullptr && now != nullptr && *old == *now) return;
            if (old != nullptr) replaced.push_back(old);
            revision.channels.push_back(now != nullptr ? *now : ChannelView{old->channel});
          });
  return replaced;
}

void Published::compare_unplaced(const ScheduleView& next, Ledger& ledger, Revision& revision) {
  const auto compare = [&](const UnplacedView* old, const UnplacedView* now) {
    if (now == nullptr) {
      if (old->reason != Reason::expired) revision.tombstones.push_back(old->commercial);
    } else if (now->reason == Reason::expired) {
      expired_.insert(now->commercial);
      revision.unplaced.push_back(*now);
    } else if (old == nullptr || *old != *now) {
      expired_.erase(now->commercial);
      revision.unplaced.push_back(*now);
    }
  };
  pair_up(schedule_->unplaced, next.unplaced, &UnplacedView::commercial, compare);
  for (const std::string& id : std::exchange(ledger.unexpired, {})) {
    const CommercialState* state = ledger.commercials.find(id);
    if ((state == nullptr || !state->is_on_expired_list()) && expired_.erase(id) > 0) revision.tombstones.push_back(id);
  }
  std::ranges::sort(revision.tombstones);
}

void Published::store_channels(const Channels& old, const std::vector<ChannelView>& next) {
  std::map<std::string_view, ShownBreak> breaks;
  std::map<std::string_view, std::pair<const std::string*, const SpotView*>> spots;
  const auto shown = [](const ChannelView& channel, const BreakView& slot) {
    return ShownBreak{channel.channel,
                      {.id = slot.id,
                       .start = slot.start,
                       .end = slot.end,
                       .level = slot.level,
                       .locked = slot.locked,
                       .meta = slot.meta,
                       .fill = slot.fill,
                       .floats_by = slot.floats_by}};
  };
  for (const ChannelView* channel : old) {
    for (const BreakView& slot : channel->breaks) {
      breaks.emplace(slot.id, shown(*channel, slot));
      for (const SpotView& spot : slot.spots) spots.emplace(spot.commercial, std::pair{&slot.id, &spot});
    }
  }
  for (const ChannelView& channel : next) {
    for (const BreakView& slot : channel.breaks) {
      const auto old_break = breaks.extract(slot.id);
      if (!old_break || old_break.mapped() != shown(channel, slot)) {
        store(EntityKind::shown_break, slot.id, shown(channel, slot));
      }
      for (const SpotView& spot : slot.spots) {
        const auto old_spot = spots.extract(spot.commercial);
        if (old_spot && *old_spot.mapped().first == slot.id && *old_spot.mapped().second == spot) continue;
        store(EntityKind::shown_spot, spot.commercial, ShownSpot{slot.id, spot});
      }
    }
  }
  for (const auto& gone : breaks) store(EntityKind::shown_break, std::string{gone.first}, std::nullopt);
  for (const auto& gone : spots) store(EntityKind::shown_spot, std::string{gone.first}, std::nullopt);
}

void Published::store(EntityKind kind, const std::string& id, std::optional<Entity> entity) {
  changes_.push_back({kind, id, std::move(entity)});
}

void Published::take_changes(std::vector<StateChange>& changes) {
  for (StateChange& change : std::exchange(changes_, {})) changes.push_back(std::move(change));
}

}  // namespace spotplan::running
