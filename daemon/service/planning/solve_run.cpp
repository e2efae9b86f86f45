#include "service/planning/solve_run.hpp"

#include <algorithm>
#include <utility>

namespace spotplan {

SolveRun::SolveRun(SolvePool& pool, std::shared_ptr<const SolveJob> job, const SolverSettings& settings, Task wake) {
  shared_->job = std::move(job);
  shared_->wake = std::move(wake);
  pool.run([shared = shared_, &pool, settings] { shared->solve(pool, settings); });
}

void SolveRun::Shared::solve(const SolvePool& pool, const SolverSettings& settings) {
  constexpr Length turn{250};  // What a hard solve gets while others wait for a thread.
  const auto started = SteadyClock::now();
  deadline = started + std::min<Length>(settings.time_limit, std::chrono::years{1});
  const SolveTiming timing{.time_limit = settings.time_limit,
                           .report_every = settings.publish_after,
                           .on_report =
                               [&](const TimedSchedule& best) {
                                 offer({best, Progress::interim});
                               },
                           .interrupted =
                               [&] {
                                 const Length allowed =
                                     std::min(stop_after.load(), pool.crowded() ? turn : Length::max());
                                 return allowed != Length::max() && SteadyClock::now() - started >= allowed;
                               }};
  try {
    offer({job->run(timing)});
  } catch (const std::exception& error) {
    offer({.failure = error.what()});
  }
  deadline = SteadyClock::time_point::max();
}

void SolveRun::Shared::offer(Result found) {
  std::unique_lock lock{mutex};
  const bool is_news = !result || found.progress == Progress::final;
  result = std::move(found);
  lock.unlock();
  if (is_news) wake();
}

std::optional<SolveRun::Result> SolveRun::take_result() {
  const std::scoped_lock lock{shared_->mutex};
  return std::exchange(shared_->result, std::nullopt);
}

SteadyClock::duration SolveRun::overrun() const {
  const auto now = SteadyClock::now();
  return now - std::min(now, shared_->deadline.load());
}

}  // namespace spotplan
