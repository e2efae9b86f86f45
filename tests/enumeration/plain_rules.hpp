#pragma once

#include <array>
#include <compare>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

// The rules once more, as plainly as they can be written, with nothing taken from the solver or its checker.
namespace spotplan::enumeration {

using Order = std::vector<std::size_t>;

// Test instances lie within an hour of the moment when their own clock strikes eight.
Time top_of_the_hour(const Instance& instance);
using HourLoads = std::array<Length, 2>;  // Before and after that moment.

// The objective, best first.
struct Score {
  Weight unplaced_weight = 0;
  int unplaced_booked = 0;
  Length max_lateness = Length::min();
  friend auto operator<=>(const Score&, const Score&) = default;
};

std::vector<Time> ends_of(const Instance& instance, std::size_t slot, const Order& order);
HourLoads loads_of(const Instance& instance, std::size_t slot, const Order& order);
Length lateness_of(const Instance& instance, std::size_t slot, const Order& order);  // Waiting spots aside.

// The rules that no further spot at the end can mend: all those of a break but positions.
bool can_begin_with(const Instance& instance, std::size_t slot, const Order& order);
bool keeps_positions(const Instance& instance, const Order& order);
bool keeps_cap(const Instance& instance, const std::string& channel, HourLoads loads);
bool is_valid(const Instance& instance, const Lineup& lineup);

Score score_of(const Instance& instance, const Lineup& lineup);
std::vector<std::optional<std::size_t>> homes_of(const Instance& instance, const Lineup& lineup);
Lineup lineup_of(const Schedule& schedule);
// With true figures and no claims, whether or not the lineup is valid.
Schedule schedule_of(const Instance& instance, const Lineup& lineup);

// A break at whose end the commercial, taken from where it is, is valid and ends before `before`.
std::optional<std::size_t> room_at_an_end(const Instance& instance, Lineup lineup, std::size_t commercial,
                                          Time before = Time::max());

}  // namespace spotplan::enumeration
