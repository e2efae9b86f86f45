#include "client/rehearsal.hpp"

#include <algorithm>

#include "text/errors.hpp"

namespace spotplan {
namespace {

class Shifter {
 public:
  Shifter(Length shift, std::chrono::days days) : shift_(shift), days_(days) {}

  void operator()(Break& slot) const {
    move(slot.start);
    move(slot.end);
  }
  void operator()(Commercial& commercial) const {
    move(commercial.due);
    move(commercial.release);
    move(commercial.expires);
  }
  void operator()(Filler& filler) const {
    move(filler.release);
    move(filler.expires);
  }
  void operator()(Order& order) const {
    move(order.flight.first);
    move(order.flight.last);
    for (Copy& copy : order.copies) {
      move(copy.from);
      move(copy.to);
    }
  }
  void operator()(Cue& cue) const { move(cue.time); }
  void operator()(auto& /*without_times*/) const {}

 private:
  void move(Time& time) const {
    time += shift_;
    if (time < earliest_time || time >= latest_time) throw InputError{"--start-in moves a time out of 1970 to 2199"};
  }
  void move(Date& date) const { date += days_; }
  template <class Value>
  void move(std::optional<Value>& value) const {
    if (value) move(*value);
  }

  Length shift_;
  std::chrono::days days_;
};

}  // namespace

void move_first_break_to(Time start, const TimeZone& zone, Submission& submission) {
  Time first = Time::max();
  for (const LogDay& day : submission.log) first = std::min(first, day.breaks.front().slot.start);
  for (const Event& event : submission.events) {
    for (const Update& update : event.updates) {
      if (const auto* slot = std::get_if<Break>(&update.what)) first = std::min(first, slot->start);
    }
  }
  if (first == Time::max()) throw InputError{"--start-in counts from the first break, and these files have none"};

  const auto date_of = [&](Time time) { return std::chrono::floor<std::chrono::days>(zone.wall_time(time)); };
  const Shifter shifter{start - first, date_of(start) - date_of(first)};
  for (LogDay& day : submission.log) {
    for (LogBreak& each : day.breaks) {
      shifter(each.slot);
      for (LogRow& row : each.rows) shifter(row.commercial);
    }
  }
  for (Event& event : submission.events) {
    for (Update& update : event.updates) std::visit(shifter, update.what);
  }
}

}  // namespace spotplan
