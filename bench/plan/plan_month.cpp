// Whether memory and stored state stop growing once `retention` has passed. Usage: plan_month [DAYS [CHANNELS]]
#include <malloc.h>
#include <sys/resource.h>

#include <map>

#include "plan/measuring.hpp"
#include "plan/synthetic_hours.hpp"
#include "state/state_records.hpp"

namespace spotplan::bench {
namespace {

using std::chrono::hours;

struct Footprint {
  double heap_mb = 0;
  double resident_mb = 0;
  double records = 0;
};

class Month {
 public:
  explicit Month(const Station& station) : station_(station) {
    for (int hour = 0; hour < notice; ++hour) send_all(plan_, synthetic_hour(station_, hour), first_hour);
  }

  // Each hour is booked a day ahead. Within the hour the plan wakes as the daemon's would.
  void play(int hour) {
    const Time start = first_hour + hours{hour};
    Instance booked = synthetic_hour(station_, hour + notice);
    for (std::size_t k = 0; k < booked.commercials.size(); k += 50) {
      booked.commercials[k].channels = {"OFF-AIR"};
      booked.commercials[k].expires = booked.commercials[k].due + hours{1};
    }
    send_all(plan_, booked, start);
    apply_or_throw(plan_, {{{CancelCommercial{booked.commercials.back().id}}}}, start);
    if (missed_) apply_or_throw(plan_, {{{*missed_}}}, start);
    for (std::optional<Time> now = start; now && now < start + hours{1}; now = plan_.next_wake()) step(*now);
  }

  [[nodiscard]] Footprint footprint() const {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const auto heap = mallinfo2();
    return {static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6, static_cast<double>(usage.ru_maxrss) / 1e3,
            static_cast<double>(stored_.size())};
  }
  [[nodiscard]] std::int64_t revision() const { return plan_.schedule()->summary.running->revision; }

 private:
  static constexpr int notice = 24;

  void step(Time now) {
    if (const std::optional<Revision> revision = plan_.settle(now)) {
      for (const ChannelView& channel : revision->channels) {
        if (channel.breaks.empty() || !channel.breaks[0].locked || channel.breaks[0].spots.empty()) continue;
        missed_ = {channel.breaks[0].spots[0].commercial, channel.breaks[0].id};
      }
    }
    for (const StateRecord& record : encode_state(plan_.name(), plan_.take_changes())) {
      if (record.value) {
        stored_[record.key] = record.value->size();
      } else {
        stored_.erase(record.key);
      }
    }
  }

  Station station_;
  Plan plan_{"month", {}};
  std::optional<Missed> missed_;
  std::map<std::string, std::size_t> stored_;  // As compaction leaves the state topic.
};

bool plan_month(const std::vector<std::string>& words) {
  constexpr int first_full_day = 9;  // The default retention of 7 days, and the day of notice, lie behind.
  const int days = words.empty() ? 30 : std::stoi(words[0]);
  if (days <= first_full_day) throw std::runtime_error("it takes at least 10 days to show anything");
  Month month{{.channels = words.size() < 2 ? 8 : std::max(1, std::stoi(words[1]))}};
  Footprint full;
  std::puts("day  revisions  heap MB  peak resident MB  stored records");
  for (int day = 1; day <= days; ++day) {
    for (int hour = 0; hour < 24; ++hour) month.play(24 * (day - 1) + hour);
    const Footprint now = month.footprint();
    if (day == first_full_day) full = now;
    if (day % 3 != 0 && day != days) continue;
    std::printf("%3d %10ld %8.1f %17.1f %15.0f\n", day, month.revision(), now.heap_mb, now.resident_mb, now.records);
  }
  const Footprint last = month.footprint();
  const Footprint ratio{last.heap_mb / full.heap_mb, last.resident_mb / full.resident_mb, last.records / full.records};
  std::printf("Day %d against day %d: heap %.3f, resident %.3f, records %.3f.\n", days, first_full_day, ratio.heap_mb,
              ratio.resident_mb, ratio.records);
  return std::max({ratio.heap_mb, ratio.resident_mb, ratio.records}) < 1.05;
}

}  // namespace
}  // namespace spotplan::bench

int main(int argc, char** argv) { return spotplan::bench::run_benchmark(argc, argv, spotplan::bench::plan_month); }
