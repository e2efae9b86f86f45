#pragma once

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <exception>
#include <stdexcept>
#include <string>
#include <vector>

#include "plan/plan.hpp"

namespace spotplan::bench {

// Processor time of all threads, which other load on the machine hardly changes.
template <class Work>
double milliseconds_for(const Work& work) {
  const std::clock_t started = std::clock();
  work();
  return 1000.0 * static_cast<double>(std::clock() - started) / CLOCKS_PER_SEC;
}

inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  std::ranges::sort(values);
  return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

inline void apply_or_throw(Plan& plan, const Event& event, Time now) {
  if (const auto rejection = plan.apply(event, now)) throw std::runtime_error("rejected: " + rejection->detail);
}

inline void send_all(Plan& plan, const Instance& instance, Time now) {
  for (const Break& slot : instance.breaks) apply_or_throw(plan, {{{slot}}}, now);
  for (const Commercial& commercial : instance.commercials) apply_or_throw(plan, {{{commercial}}}, now);
}

struct Answer {
  double solve_ms = 0;
  double plan_ms = 0;  // The work around the solves.
  bool is_whole = false;
};

// Solves the horizon as the daemon does, with no look-ahead: the touched channels, and all if that is not enough.
inline Answer answer_of(Plan& plan, Time now, Length time_limit) {
  Answer answer;
  const double total_ms = milliseconds_for([&] {
    while (plan.needs_solve() && !answer.is_whole) {
      const auto job = plan.begin_solve(now);
      TimedSchedule result;
      answer.solve_ms += milliseconds_for([&] { result = job->run({.time_limit = time_limit}); });
      answer.is_whole = !job->is_of_some_channels;
      plan.accept(*job, result, Progress::final, now);
    }
  });
  answer.plan_ms = total_ms - answer.solve_ms;
  return answer;
}

// 0 if the benchmark met its target, 1 if not, 2 if it could not run.
inline int run_benchmark(int argc, char** argv, bool (*benchmark)(const std::vector<std::string>&)) {
  try {
    return benchmark({argv + 1, argv + argc}) ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}

}  // namespace spotplan::bench
