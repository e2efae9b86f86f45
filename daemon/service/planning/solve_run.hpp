#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "plan/plan.hpp"
#include "service/runtime/loop.hpp"

namespace spotplan {

// One solve on the pool, as the loop sees it. Destroying this stops the solve.
class SolveRun {
 public:
  struct Result {
    TimedSchedule schedule;
    Progress progress = Progress::final;
    std::optional<std::string> failure;  // In place of a schedule.
  };

  // `wake` is called from the pool when there is a result.
  SolveRun(SolvePool& pool, std::shared_ptr<const SolveJob> job, const SolverSettings& settings, Task wake);
  ~SolveRun() { stop_after(Length{0}); }
  SolveRun(const SolveRun&) = delete;
  SolveRun& operator=(const SolveRun&) = delete;

  void stop_after(Length running_time) { shared_->stop_after = running_time; }
  std::optional<Result> take_result();  // Only the latest is kept.
  [[nodiscard]] const SolveJob& job() const { return *shared_->job; }
  [[nodiscard]] SteadyClock::time_point given() const { return given_; }
  [[nodiscard]] SteadyClock::duration overrun() const;  // Past its time limit, while it runs.

 private:
  struct Shared {
    void solve(const SolvePool& pool, const SolverSettings& settings);
    void offer(Result found);

    std::shared_ptr<const SolveJob> job;
    Task wake;
    std::atomic<Length> stop_after = Length::max();
    std::atomic<SteadyClock::time_point> deadline = SteadyClock::time_point::max();
    std::mutex mutex;
    std::optional<Result> result;
  };

  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
  SteadyClock::time_point given_ = SteadyClock::now();
};

}  // namespace spotplan
