#pragma once

#include <catch2/catch.hpp>

#include "spotplan/instance.hpp"

namespace spotplan {

using namespace std::chrono_literals;

// Day 1 is Monday, 1 March 2027.
inline Date day(int number) { return Date{std::chrono::year{2027} / 3 / 1} + std::chrono::days{number - 1}; }
inline Time at(int number, Length time_of_day) { return Time{day(number).time_since_epoch() + time_of_day}; }

inline Break break_at(const std::string& id, Time start, Length length, const std::string& channel = "ONE") {
  return {.id = id, .channel = channel, .start = start, .end = start + length};
}

}  // namespace spotplan
