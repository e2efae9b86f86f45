#pragma once

#include <string>

#include "sheets/columns.hpp"
#include "spotplan/calendar.hpp"

// Ids for rows that have none. They are made of what a revised file keeps: no line number, and no spot's air time.
namespace spotplan {

// What messages call such a row until it has its id.
inline std::string stand_in_id(const Row& row) { return "row " + std::to_string(row.line); }

// Tells which film the row is about, as Example_Bakery-3fa2c1. Rows that share it are numbered in turn.
std::string content_name(const Row& row, const Columns& columns, Length duration);

// NEWS-20270301-, with which the ids of a channel's day begin.
std::string day_prefix(std::string_view channel, Date date);
// NEWS-20270301-201000. Where the clocks go back, the second such time has a "b" after it.
std::string break_id_at(std::string_view channel, Date date, Time start, const TimeZone& zone);

// The broadcast day, which begins at `day_start`, in which the time lies.
Date broadcast_date(Time time, const TimeZone& zone, Length day_start);

}  // namespace spotplan
