#pragma once

#include <string>
#include <vector>

#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// The text of one .SCH file.
struct CcmsDay {
  Date date;
  std::string text;
};

// One for each calendar day on which a break of the channel starts. Throws InputError for what does not fit its field.
std::vector<CcmsDay> ccms_days(const ChannelView& channel, const TimeZone& zone);

}  // namespace spotplan
