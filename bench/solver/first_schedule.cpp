// Solves each file once, as the daemon would: in a process that has solved before, and with early reports.
// For each it prints the microseconds to the first valid schedule and to the last, 1 if that is proven, and how
// many commercials it leaves out.
#include <iostream>

#include "files/read_files.hpp"
#include "solving/timed_solve.hpp"
#include "spotplan/paper.hpp"

namespace spotplan {
namespace {

void measure(const std::vector<std::string>& words) {
  if (words.size() < 3) throw std::runtime_error("Usage: first_schedule PUBLISH_AFTER_MS TIME_LIMIT_MS FILE...");
  std::optional<std::chrono::microseconds> first;
  const SolveTiming timing{.time_limit = Length{std::stoi(words[1])},
                           .report_every = Length{std::stoi(words[0])},
                           .on_report = [&](const TimedSchedule& best) { first = first.value_or(best.solve_time); }};
  timed_solve(generate_paper_instance({}), {}, timing);
  for (auto path = words.begin() + 2; path != words.end(); ++path) {
    const Instance instance = read_instance({*path}, {.warn = [](const std::string&) {}});
    first.reset();
    const auto [schedule, solve_time] = timed_solve(instance, {}, timing);
    std::cout << first.value_or(solve_time).count() << ' ' << solve_time.count() << ' '
              << (schedule.status == Status::optimal) << ' ' << schedule.unplaced.size() << '\n';
  }
}

}  // namespace
}  // namespace spotplan

int main(int argc, char** argv) {
  try {
    spotplan::measure({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
  return 0;
}
