#pragma once

#include <map>
#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "state/state_records.hpp"
#include "state/whereabouts.hpp"

namespace spotplan::rig {

// Times in these tests are seconds after eight in the evening.
inline constexpr Time evening = std::chrono::sys_days{std::chrono::year{2027} / 3 / 1} + std::chrono::hours{20};
constexpr Length secs(double seconds) { return Length{static_cast<std::int64_t>(seconds * 1000)}; }
constexpr Time at(double seconds) { return evening + secs(seconds); }

void expect(bool holds, const std::string& otherwise);  // Throws std::logic_error.

// The compacted state topic.
class Store {
 public:
  void write(const std::vector<StateRecord>& written);
  [[nodiscard]] PlanState read(const std::string& plan) const;

  std::map<std::string, std::string> records;
};

// A plan, with its state topic and a reader of its schedules topic. After each revision it makes sure that the reader
// holds the whole schedule, and that the revision's number is the next.
class Desk {
 public:
  explicit Desk(PlanSettings settings = {}, PlanLimits limits = {});

  // These return the reason for a rejection, or nothing. The updates are one batch.
  std::string post(std::vector<Update> updates);  // With no solve.
  std::string send(std::vector<Update> updates);
  void wait_until(double seconds);  // With no solve.
  void tick(double seconds);
  void solve();
  void take(std::optional<Revision> revision);
  void restart();
  void restart(PlanSettings settings);

  // Each break with its spots, locked ones starred, then the unplaced: "B1*[A B] B2[] | C".
  [[nodiscard]] std::string picture() const;
  [[nodiscard]] std::string changes() const;  // "placed A>B1; moved C B1>B2; bumped D B1>"
  [[nodiscard]] SpotView spot(const std::string& commercial) const;
  [[nodiscard]] Whereabouts where(const std::string& commercial) const;  // Its state is "unknown" if forgotten.
  [[nodiscard]] ScheduleSummary summary() const { return plan.schedule()->summary; }
  [[nodiscard]] std::int64_t revision() const { return summary().running->revision; }
  [[nodiscard]] std::int64_t waiting() const { return summary().running->waiting; }

  PlanLimits limits;
  Plan plan;
  Time clock = evening;
  bool restarts = false;  // After every step.
  Store store;
  std::vector<StateChange> last_changes;
  std::optional<Revision> last;
  std::string detail;  // Of the last rejection.
  std::map<std::string, ChannelView> channel_records;
  std::map<std::string, UnplacedView> unplaced_records;

 private:
  void commit();
  void follow(const Revision& revision);
};

}  // namespace spotplan::rig
