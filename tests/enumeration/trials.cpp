#include "enumeration/trials.hpp"

#include <cstdlib>

#include "enumeration/show.hpp"

namespace spotplan::enumeration {
namespace {

// The sanitizers make a round some 15 times as slow.
#ifdef __SANITIZE_ADDRESS__
constexpr int thinning = 16;
#else
constexpr int thinning = 1;
#endif

std::optional<std::uint64_t> from_environment(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? std::nullopt : std::optional(std::stoull(text));
}

}  // namespace

std::string failures(unsigned features, int rounds, const Property& property) {
  const auto only = from_environment("SPOTPLAN_TEST_ONLY");
  const std::uint64_t first = only.value_or(from_environment("SPOTPLAN_TEST_SEED").value_or(1));
  const std::uint64_t count =
      only ? 1 : from_environment("SPOTPLAN_TEST_ROUNDS").value_or(1) * rounds * 5 / 4 / thinning;
  int failed = 0;
  std::string smallest;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    Draw draw(seed, features);
    Instance instance = draw.instance(seed % 5 == 0 ? Size::packed : Size::tiny);
    try {
      property(instance, draw);
    } catch (const std::exception& fault) {
      const std::string report =
          "SPOTPLAN_TEST_ONLY=" + std::to_string(seed) + ": " + fault.what() + "\n" + show(instance);
      if (failed++ == 0 || report.size() < smallest.size()) smallest = report;
    }
  }
  return failed == 0 ? "" : std::to_string(failed) + " of " + std::to_string(count) + " failed, such as " + smallest;
}

Schedule solved(const Instance& instance, SolveOptions options) {
  int polls_left = 20'000;
  options.poll = [&polls_left, asked = options.poll] {
    if (--polls_left < 0) return Signal::stop;
    return asked ? asked() : Signal::go_on;
  };
  Schedule schedule = solve(instance, options);
  if (polls_left < 0) throw std::runtime_error("the search does not end\n" + show(instance, schedule));
  return schedule;
}

std::function<Signal()> stop_at(std::int64_t step) {
  return [step]() mutable { return step-- > 0 ? Signal::go_on : Signal::stop; };
}

}  // namespace spotplan::enumeration
