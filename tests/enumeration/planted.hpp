#pragma once

#include "enumeration/draw.hpp"

namespace spotplan::enumeration {

// An instance of any size that was built around a valid schedule.
struct Planted {
  Instance instance;
  Lineup lineup;
  bool is_best = false;  // If not, breaks have time to spare, and a better schedule may exist.
};

// Why the schedule is best when it fills every break: what it leaves out weighs less by the second than all that it
// places, so any schedule that is as good fills every break too. One of its spots then ends with the last break, and
// no commercial is due later than that end less the planted lateness.
Planted plant(Draw& draw, int commercials);

// Throws if the schedule is invalid, or if one of its claims is false of the planted one.
void expect_consistent(const Planted& planted, const Schedule& schedule);

}  // namespace spotplan::enumeration
