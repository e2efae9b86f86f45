#pragma once

#include "enumeration/score.hpp"

// For the message of a failed test. Times are seconds from the top of the instance's hour.
namespace spotplan::enumeration {

std::string show(const Score& score);
std::string show(const Instance& instance);
std::string show(const Instance& instance, const Lineup& lineup);
std::string show(const Instance& instance, const Schedule& schedule);

}  // namespace spotplan::enumeration
