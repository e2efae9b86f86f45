#pragma once

#include <functional>
#include <memory>
#include <string>

#include "messages/schedule_view.hpp"
#include "metrics/metrics.hpp"
#include "reports/reports.hpp"
#include "settings/settings.hpp"

namespace boost::asio {
class io_context;
}

namespace spotplan {

struct Probe {
  bool passes = false;
  std::string detail;  // One line for a person: "active, 3 plans" or "no broker at localhost:9092".
};

// Asked on the loop's thread, once for each request.
struct Probes {
  std::function<Probe()> health;     // Do our own threads make progress?
  std::function<Probe()> readiness;  // Is it in its group, as an owner that has restored or as a standby?
};

struct ShownPlan {
  std::shared_ptr<const ScheduleView> schedule;  // Whole and committed, with `summary.running` set.
  TimeZone time_zone;
  Length lock{};
  // For later days and the reports. It runs on a thread of the site, only while somebody looks, and may block or throw.
  std::function<Outlook()> read_outlook;
};

// The daemon's read-only HTTP side: the timeline, each plan's schedule, the metrics and the probes.
// Use it, and destroy it, on the loop's thread or while the loop is not running.
class StatusSite {
 public:
  // Throws std::runtime_error with the address and the cause if it cannot listen.
  StatusSite(boost::asio::io_context& loop, const ListenAddress& listen, const Metrics& metrics, Probes probes);
  ~StatusSite();  // Closes every connection, so that the loop can run out of work.
  StatusSite(const StatusSite&) = delete;
  StatusSite& operator=(const StatusSite&) = delete;

  [[nodiscard]] std::string url() const;  // Such as "http://127.0.0.1:9650/".

  // Keeps the pointer and no more. The schedule is written out only if someone asks, and then off the loop.
  void show(ShownPlan plan);
  void withdraw(const std::string& plan);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan
