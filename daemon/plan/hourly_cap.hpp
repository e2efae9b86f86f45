#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan::running {

struct Ledger;

// None for a cap that no hour can exceed.
std::optional<Length> binding_cap(const Rules& rules, const std::string& channel);

using HourlyLoad = std::map<Time, Length>;  // Commercial time on one channel, by the start of the clock hour.
void add_load(HourlyLoad& load, const ClockHours& clock, Time start, Time end);

// The channel's locked and aired spots that touch the clock hours from `from` to `until`.
std::vector<Airtime> fixed_airtime(const Ledger& ledger, const std::string& channel, Time from, Time until);
HourlyLoad fixed_load(const Ledger& ledger, const std::string& channel, Time from, Time until);

}  // namespace spotplan::running
