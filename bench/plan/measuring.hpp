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
