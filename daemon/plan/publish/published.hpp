#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "plan/publish/revision.hpp"
#include "plan/state/ledger.hpp"

namespace spotplan::running {

// What readers of the schedules topic hold, and how a new schedule differs from it.
class Published {
 public:
  // `expired` are the ids whose record says so. The schedule has only those that its own revision listed.
  Published(ScheduleView schedule, std::unordered_set<std::string> expired);

  [[nodiscard]] const std::shared_ptr<const ScheduleView>& schedule() const { return schedule_; }

  // Nothing if no reader would learn anything from it.
  std::optional<Revision> publish(ScheduleView next, Ledger& ledger);

  [[nodiscard]] std::size_t change_count() const { return changes_.size(); }
  void take_changes(std::vector<StateChange>& changes);

 private:
  using Channels = std::vector<const ChannelView*>;

  Channels compare_channels(const ScheduleView& next, Revision& revision) const;
  void compare_unplaced(const ScheduleView& next, Ledger& ledger, Revision& revision);
  void store_channels(const Channels& old, const std::vector<ChannelView>& next);
  void store(EntityKind kind, const std::string& id, std::optional<Entity> entity);

  std::shared_ptr<const ScheduleView> schedule_;
  std::unordered_set<std::string> expired_;
  std::vector<StateChange> changes_;
};

}  // namespace spotplan::running
