#pragma once

#include "enumeration/limits.hpp"
#include "enumeration/wall_clock.hpp"
#include "spotplan/schedule.hpp"

// The rules once more, as plainly as they can be written, with nothing taken from the solver or its checker.
namespace spotplan::enumeration {

using Sequence = std::vector<std::size_t>;  // The commercials of one break, in airing order.

std::vector<Time> ends_of(const Instance& instance, std::size_t slot, const Sequence& sequence);
void add_usage(const Instance& instance, std::size_t slot, const Sequence& sequence, const UsageCounter& counter,
               Usage& usage);
Usage usage_of(const Instance& instance, const Lineup& lineup);

// By level, channel, id, date, daypart and tags.
bool is_eligible(const ClockHours& clock, const Break& slot, const Commercial& commercial);
// The rules of one break that no further spot at its end can mend: all but positions and links.
bool can_begin_with(const Instance& instance, std::size_t slot, const Sequence& sequence);
bool keeps_positions(const Instance& instance, const Sequence& sequence);
bool keeps_links(const Instance& instance, const Sequence& sequence);
bool is_valid(const Instance& instance, const Lineup& lineup);

// A break at whose end the commercial, taken from where it is, is valid and ends before `before`.
std::optional<std::size_t> room_at_an_end(const Instance& instance, Lineup lineup, std::size_t commercial,
                                          Time before = Time::max());

}  // namespace spotplan::enumeration
