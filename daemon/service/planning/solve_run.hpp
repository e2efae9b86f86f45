#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "plan/plan.hpp"
#include "service/runtime/context.hpp"

namespace spotplan {

// One solve on the pool, as the loop sees it. Destroying this tells the solve to stop, and does not wait for it.
class SolveRun {
 public:
  struct Result {
    TimedSchedule schedule;
    Progress progress = Progress::final;
    std::optional<std::string> failure;  // In place of a schedule.
  };

  // `wake` is called from the pool when there is a result, and never after the destructor.
  SolveRun(ServiceContext& context, std::shared_ptr<const SolveJob> job, const SolverSettings& settings, Task wake,
           Progress first_wanted = Progress::interim);
  ~SolveRun();
  SolveRun(const SolveRun&) = delete;
  SolveRun& operator=(const SolveRun&) = delete;

  void stop_after(Length running_time);
  std::optional<Result> take_result();  // Only the latest is kept.
  [[nodiscard]] const SolveJob& job() const { return *shared_->job; }
  [[nodiscard]] SteadyClock::time_point given() const { return given_; }

  // Whether it runs on past the grace, counted from its time limit or from when it was told to stop.
  [[nodiscard]] bool hangs() const;
  // Gives its place in the pool to another thread. What is returned expires when the solve has ended and this is gone.
  std::weak_ptr<const void> write_off();

 private:
  static constexpr auto never = SteadyClock::time_point::max();

  struct Shared {
    void solve(const SolverHooks& solver, const SolverSettings& settings, const std::function<bool()>& crowded);
    void offer(Result found);

    std::shared_ptr<const SolveJob> job;
    bool reports = true;  // Interim results too.
    std::atomic<Length> stop_after = Length::max();
    std::atomic<SteadyClock::time_point> deadline = never;  // While it runs.
    std::atomic<SteadyClock::time_point> started = never;
    std::mutex mutex;
    Task wake;
    std::optional<Result> result;
  };

  ServiceContext& context_;
  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
  SolvePool::Ticket ticket_;
  SteadyClock::time_point given_ = SteadyClock::now();
  SteadyClock::time_point told_to_stop_ = never;
};

}  // namespace spotplan
