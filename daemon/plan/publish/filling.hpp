#pragma once

#include <map>
#include <string>
#include <vector>

#include "plan/state/ledger.hpp"
#include "spotplan/fill.hpp"

namespace spotplan::running {

std::vector<Filler> active_fillers(const Ledger& ledger);

// Fills the breaks of one channel in order of time, so that its fillers take turns.
class ChannelFilling {
 public:
  // It goes on from the channel's fill before `from`.
  ChannelFilling(const Ledger& ledger, const std::vector<Filler>& fillers, const std::string& channel, Time from);

  // `kept`, and what is added around it and the spots.
  std::vector<FillView> fill(const Break& slot, std::vector<TimeSpan> spots, std::vector<FillView> kept = {},
                             Time not_before = earliest_time);
  void pass(const std::vector<FillView>& fill);  // Of a break that stays as it is.

 private:
  const Ledger& ledger_;
  const std::vector<Filler>& fillers_;
  LastAirings last_airings_;
};

// On each channel where a break needs it: chooses the fill of the open breaks again, and fills new holes in locked
// ones.
void fill_breaks(Ledger& ledger);

}  // namespace spotplan::running
