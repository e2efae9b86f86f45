#include "service/planning/solve_run.hpp"

#include <algorithm>
#include <utility>

namespace spotplan {

SolveRun::SolveRun(ServiceContext& context, std::shared_ptr<const SolveJob> job, const SolverSettings& settings,
                   Task wake, Progress first_wanted)
    : context_{context} {
  shared_->job = std::move(job);
  shared_->reports = first_wanted == Progress::interim;
  shared_->wake = std::move(wake);
  ticket_ = context.solvers.run([shared = shared_, solver = context.solver, settings,
                                 crowded = context.solvers.crowding()] { shared->solve(solver, settings, crowded); });
}

// Nobody will watch this solve any more, so if it hangs it must not keep its place in the pool.
SolveRun::~SolveRun() {
  stop_after(Length{0});
  if (shared_->deadline.load() != never) write_off();
  const std::scoped_lock lock{shared_->mutex};
  shared_->wake = nullptr;
}

void SolveRun::Shared::solve(const SolverHooks& solver, const SolverSettings& settings,
                             const std::function<bool()>& crowded) {
  constexpr Length time_slice{250};  // What a hard solve gets while others wait for a thread.
  const auto start = SteadyClock::now();
  started = start;
  deadline = start + std::min<Length>(settings.time_limit, std::chrono::years{1});
  std::function<void(const TimedSchedule&)> report;
  if (reports) report = [&](const TimedSchedule& best) { offer({best, Progress::interim}); };
  const auto interrupted = [&] {
    const Length allowed = std::min(stop_after.load(), crowded() ? time_slice : Length::max());
    return allowed != Length::max() && SteadyClock::now() - start >= allowed;
  };
  Result last;
  try {
    last.schedule = solver.solve(*job, {.time_limit = settings.time_limit,
                                        .report_every = settings.publish_after,
                                        .on_report = report,
                                        .interrupted = interrupted});
  } catch (const std::exception& error) {
    last.failure = error.what();
  } catch (...) {
    last.failure = "the solver threw an exception of an unknown type";
  }
  deadline = never;
  offer(std::move(last));
}

void SolveRun::Shared::offer(Result found) {
  const std::scoped_lock lock{mutex};
  const bool is_news = !result || found.progress == Progress::final;
  result = std::move(found);
  if (is_news && wake) wake();
}

void SolveRun::stop_after(Length running_time) {
  shared_->stop_after = running_time;
  told_to_stop_ = std::min(told_to_stop_, SteadyClock::now() + std::min<Length>(running_time, std::chrono::years{1}));
}

std::optional<SolveRun::Result> SolveRun::take_result() {
  const std::scoped_lock lock{shared_->mutex};
  return std::exchange(shared_->result, std::nullopt);
}

bool SolveRun::hangs() const {
  const SteadyClock::time_point deadline = shared_->deadline;
  if (deadline == never) return false;
  const auto due = std::min(deadline, std::max(told_to_stop_, shared_->started.load()));
  return SteadyClock::now() > due + context_.solver.grace;
}

std::weak_ptr<const void> SolveRun::write_off() {
  context_.solvers.write_off(ticket_);
  return shared_;
}

}  // namespace spotplan
