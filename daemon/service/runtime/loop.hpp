#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <vector>

namespace boost::asio {
class io_context;  // NOLINT(readability-identifier-naming): Asio names it.
}

namespace spotplan {

using SteadyClock = std::chrono::steady_clock;
using Task = std::function<void()>;

// The service's one Asio loop.
class Loop {
 public:
  Loop();
  ~Loop();

  void run();            // Until `stop`.
  void stop();           // From any thread.
  void post(Task task);  // From any thread.
  void on_signals(const std::vector<int>& signals, std::function<void(int)> handle);
  boost::asio::io_context& context();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

// Its task never runs after it is set anew or destroyed.
class Timer {
 public:
  explicit Timer(Loop& loop);
  void set(SteadyClock::duration delay, Task task);

 private:
  struct Parts;
  std::shared_ptr<Parts> parts_;
};

}  // namespace spotplan
