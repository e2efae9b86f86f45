#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "json/json_writer.hpp"
#include "messages/schedule_view.hpp"
#include "text/reading.hpp"

namespace spotplan {

// What has become of an order's airings. `aired`, `placed`, `unplaced` and `expired` add up to `ordered`.
struct Delivery {
  std::string order;
  std::int64_t ordered = 0;
  std::int64_t aired = 0;
  std::int64_t placed = 0;
  std::int64_t unplaced = 0;
  std::int64_t expired = 0;
  std::int64_t missed = 0;
  bool operator==(const Delivery&) const = default;
};

// The breaks of one channel that start in one daypart of one day.
struct Avail {
  std::string channel;
  Date date;
  std::string daypart;
  Length capacity{};
  Length sold{};
  Length free{};  // What the caps still allow, in the breaks that are not locked.
  bool operator==(const Avail&) const = default;
};

struct Reports {
  std::vector<Delivery> delivery;
  std::vector<Avail> avails;
  Length day_start{};
};

// All that is known of a running plan, beyond its horizon too.
struct Outlook {
  ScheduleView schedule;
  Reports reports;
};

// For a schedule of the instance, in order of id.
std::vector<Delivery> delivery_of(const Instance& instance, const ScheduleView& schedule);

// By channel, date and the daypart's start. Without named dayparts, the broadcast day is one, called "all".
std::vector<Avail> avails_of(const ScheduleView& schedule, const Rules& rules, const Reading& reading);

void write_json(JsonWriter& json, const std::vector<Delivery>& delivery);
void write_json(JsonWriter& json, const std::vector<Avail>& avails);
void write_report_fields(JsonWriter& json, const Reports& reports);  // Into an open object.

}  // namespace spotplan
