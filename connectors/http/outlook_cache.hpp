#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "reports/reports.hpp"

namespace spotplan {

// Reads whole plans on a thread of its own, which starts with the first question. A plan is read again only while
// somebody keeps asking, and is dropped a minute after it has grown stale.
class OutlookCache {
 public:
  struct Answer {
    std::shared_ptr<const Outlook> outlook;  // Null until it has been read.
    std::string failure;                     // Of the last attempt.
  };

  // Never waits.
  Answer ask(const std::string& plan, const std::function<Outlook()>& read);

 private:
  using Clock = std::chrono::steady_clock;
  struct Entry {
    Answer answer;
    std::function<Outlook()> wanted;  // Set until the reading has ended.
    Clock::time_point stale_at;
  };

  void work(const std::stop_token& stop);

  std::mutex mutex_;
  std::condition_variable_any woken_;
  std::map<std::string, Entry> entries_;
  std::jthread reader_;
};

}  // namespace spotplan
