#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "document/node.hpp"
#include "messages/schedule_view.hpp"

namespace spotplan {

inline constexpr int schedule_schema = 1;

// What a record of the schedules topic carries besides its element of the schedule.
struct RecordStamp {
  std::string plan;
  std::int64_t revision = 0;
  std::optional<int> parts;  // Of a channel that is too large for one record.
};

// Each is one line, without a line end.
std::string to_json(const ScheduleView& schedule);
std::string to_json(const ScheduleSummary& summary);
std::string to_json(const BreakView& slot);
std::string to_json(const ChannelView& channel, const std::optional<RecordStamp>& stamp = {});
std::string to_json(const UnplacedView& unplaced, const std::optional<RecordStamp>& stamp = {});

// The reverse, after `parse_json(text, max_schedule_nesting)`. They ignore unknown fields, and throw InputError.
inline constexpr std::size_t max_schedule_nesting = max_nesting + 8;  // `meta` lies deeper here than in its event.
ScheduleView schedule_from(const Node& object);
ScheduleSummary summary_from(const Node& object);
BreakView break_view_from(const Node& object);
ChannelView channel_from(const Node& object);
UnplacedView unplaced_from(const Node& object);
RecordStamp stamp_from(const Node& object);

}  // namespace spotplan
