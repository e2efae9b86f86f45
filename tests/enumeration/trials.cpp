#include "enumeration/trials.hpp"

#include <algorithm>
#include <cstdlib>

#include "enumeration/show.hpp"
#include "enumeration/shrink.hpp"

namespace spotplan::enumeration {
namespace {

constexpr int most_shrunk = 3;

std::optional<std::uint64_t> from_environment(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? std::nullopt : std::optional(std::stoull(text));
}

// Empty if the property holds.
std::string fault_of(const Property& property, Instance instance, Draw draw) {
  try {
    property(instance, draw);
    return "";
  } catch (const std::exception& fault) {
    return fault.what() + ("\n" + show(instance));
  }
}

// `trial` returns its fault, if any. It is told whether a short one is still worth some effort.
std::string over_seeds(unsigned features, int rounds, const std::function<std::string(std::uint64_t, bool)>& trial) {
  if (from_environment("SPOTPLAN_TEST_FEATURES").value_or(features) != features) return "";
  const auto only = from_environment("SPOTPLAN_TEST_ONLY");
  const std::uint64_t first = only.value_or(from_environment("SPOTPLAN_TEST_SEED").value_or(1));
  const std::uint64_t wanted = from_environment("SPOTPLAN_TEST_ROUNDS").value_or(1) * rounds / thinning;
  const std::uint64_t count = only ? 1 : std::max<std::uint64_t>(wanted, 1);
  int failed = 0;
  std::string shortest;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const std::string fault = trial(seed, failed < most_shrunk);
    if (fault.empty()) continue;
    const std::string report = "SPOTPLAN_TEST_FEATURES=" + std::to_string(features) +
                               " SPOTPLAN_TEST_ONLY=" + std::to_string(seed) + ": " + fault;
    if (failed++ == 0 || report.size() < shortest.size()) shortest = report;
  }
  return failed == 0 ? "" : std::to_string(failed) + " of " + std::to_string(count) + " failed, such as " + shortest;
}

}  // namespace

std::string failures(unsigned features, int rounds, const Property& property) {
  return over_seeds(features, rounds * 5 / 4, [&](std::uint64_t seed, bool shrink) {
    Draw draw(seed, features);
    const Instance instance = draw.instance(seed % 5 == 0 ? Size::packed : Size::tiny);
    std::string fault = fault_of(property, instance, draw);
    if (fault.empty() || !shrink) return fault;
    const auto fails = [&](const Instance& smaller) { return !fault_of(property, smaller, draw).empty(); };
    return fault_of(property, shrunk(instance, fails), draw);
  });
}

std::string planted_failures(unsigned features, int rounds, int commercials, const PlantedProperty& property) {
  return over_seeds(features, rounds, [&](std::uint64_t seed, bool) -> std::string {
    try {
      Draw draw(seed, features);
      property(plant(draw, commercials), draw);
      return "";
    } catch (const std::exception& fault) {
      return std::to_string(commercials) + " commercials: " + fault.what();
    }
  });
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
