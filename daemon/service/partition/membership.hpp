#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "kafka/group_member.hpp"
#include "service/partition/partition.hpp"

namespace spotplan {

// This daemon's seat in its group, and the partitions that come with it. It lives on the loop.
class Membership {
 public:
  struct Listener {
    Task changed;  // Its role, perhaps.
    std::function<void(std::shared_ptr<const ScheduleView>)> published;
    std::function<void(const std::string& plan)> withdrawn;
    std::function<void(const Trouble&)> halted;
  };

  Membership(ServiceContext& context, Listener listener);

  void topics_are(const TopicShapes& shapes);  // It joins the first time.
  void leave();                                // For good.
  void tick();                                 // Every second or so.
  void follow_settings();

  [[nodiscard]] std::optional<Role> role() const;  // None while it has no seat.
  [[nodiscard]] std::string holdings() const;      // "3 plans in 2 partitions"
  [[nodiscard]] bool stalled() const;

 private:
  void join();
  void poll();
  void win(int number);
  void release(int number);
  void give_up_seat();
  void drop_stale_spares();
  void start_over(const Trouble& trouble, const std::vector<LogField>& fields);

  ServiceContext& context_;
  Listener listener_;
  std::optional<TopicShapes> shapes_;
  std::unique_ptr<GroupMember> member_;
  bool seated_ = false;
  std::map<int, std::unique_ptr<Partition>> partitions_;
  std::map<int, std::shared_ptr<SpareState>> spares_;
  Timer next_move_;
  bool starting_over_ = false;
  SteadyClock::time_point joined_;
  int quick_failures_ = 0;             // In a row, each soon after joining.
  std::map<int, int> failed_commits_;  // In a row, by partition.
};

}  // namespace spotplan
