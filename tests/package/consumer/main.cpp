#include <iostream>
#include <spotplan/solve.hpp>

int main() {
  using namespace std::chrono_literals;
  const spotplan::Time start = std::chrono::sys_days{2027y / 3 / 1} + 20h;

  spotplan::Instance instance;
  instance.breaks = {{.id = "NEWS-1", .channel = "NEWS", .start = start, .end = start + 60s}};
  instance.commercials = {{.id = "car", .duration = 30s, .due = start + 60s},
                          {.id = "tea", .duration = 20s, .due = start + 20s}};

  const spotplan::Schedule schedule = spotplan::solve(instance);
  for (const spotplan::Spot& spot : schedule.spots[0]) {
    std::cout << instance.commercials[spot.commercial].id << " at +" << (spot.start - start) / 1s << " s\n";
  }
}
