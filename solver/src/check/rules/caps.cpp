#include <algorithm>
#include <compare>
#include <map>

#include "check/checkers.hpp"

namespace spotplan::checker {
namespace {

// The time that one limit covers on one channel: a cap's daypart on one date, or one clock hour of it.
struct CappedSpan {
  std::string_view channel;
  std::size_t cap = 0;
  Date date;
  Time hour;
  auto operator<=>(const CappedSpan&) const = default;
};

struct Piece {
  CappedSpan span;
  Time from;
  Time until;
};

struct Load {
  Length total{};
  std::vector<std::size_t> commercials;  // None if all of it is fixed.
};

class CapChecker {
 public:
  explicit CapChecker(Inspection& inspection) : inspection_(inspection), instance_(inspection.instance) {}

  void run() {
    for (const Airtime& fixed : instance_.fixed_airtime) {
      find_pieces(fixed.channel, fixed.start, fixed.end);
      for (const Piece& piece : pieces_) loads_[piece.span].total += piece.until - piece.from;
    }
    for (const FixedSpot& fixed : instance_.fixed_spots) {
      find_pieces_in(*fixed.slot, fixed.start, fixed.end);
      for (const Piece& piece : pieces_) loads_[piece.span].total += part_in(piece, fixed.start, fixed.end);
    }
    for (std::size_t b = 0; b < instance_.breaks.size(); ++b) add_spots(instance_.breaks[b], inspection_.spots[b]);
    // What has aired cannot be undone, so it alone is no fault of the schedule.
    for (auto& [span, load] : loads_) {
      if (!load.commercials.empty() && load.total > cap_of(span.cap, std::string(span.channel))->limit)
        report(span, load);
    }
  }

 private:
  // The hourly cap follows those of the list.
  [[nodiscard]] std::optional<Cap> cap_of(std::size_t number, const std::string& channel) const {
    const Rules& rules = instance_.rules;
    if (number == rules.caps.size()) {
      const std::optional<Length> limit = rules.cap_of(channel);
      return limit ? std::optional{Cap{.limit = *limit, .per_hour = true}} : std::nullopt;
    }
    const Cap& cap = rules.caps[number];
    if (!permits(cap.channels, channel)) return std::nullopt;
    return Cap{cap.limit, cap.daypart, cap.days, {}, cap.per_hour};
  }

  void find_pieces(const std::string& channel, Time from, Time until) {
    pieces_.clear();
    for (std::size_t number = 0; number <= instance_.rules.caps.size(); ++number) {
      const std::optional<Cap> cap = cap_of(number, channel);
      for (Time time = from; cap && time < until;) {
        const Time next = std::min(until, next_edge(cap->daypart, time));
        const std::optional<Date> date = date_in(cap->daypart, instance_.clock, time);
        if (date && cap->days.contains(*date)) {
          const CappedSpan span{channel, number, *date, cap->per_hour ? instance_.clock.hour_start(time) : Time{}};
          if (pieces_.empty() || pieces_.back().span != span || pieces_.back().until != time)
            pieces_.push_back({span, time});
          pieces_.back().until = next;
        }
        time = next;
      }
    }
  }

  // The end of the clock hour, or an end of the daypart before it.
  [[nodiscard]] Time next_edge(const Daypart& daypart, Time time) const {
    constexpr Length day = std::chrono::days{1};
    Time edge = instance_.clock.hour_end(time);
    const Length reading = time.time_since_epoch() + instance_.clock.offset_at(time);
    for (const Length end : {daypart.start, daypart.end})
      edge = std::min(edge, time + day - ((reading - end) % day + day) % day);
    return edge;
  }

  // For spots from `from` to `until`. A floating break counts as at its worst start for each span: the piece is then
  // the part of the planned break that would lie in the span.
  void find_pieces_in(const Break& slot, Time from, Time until) {
    if (slot.floats_by == Length{}) return find_pieces(slot.channel, from, until);
    const Length shift = slot.floats_by;
    find_pieces(slot.channel, slot.start - shift, slot.end + shift);
    for (Piece& piece : pieces_) {
      const bool is_first = piece.from == slot.start - shift;
      const bool is_last = piece.until == slot.end + shift;
      piece.from = is_last ? std::max(slot.start, piece.from - shift) : slot.start;
      piece.until = is_first ? std::min(slot.end, piece.until + shift) : slot.end;
    }
  }

  static Length part_in(const Piece& piece, Time start, Time end) {
    return std::max(Length{}, std::min(end, piece.until) - std::max(start, piece.from));
  }

  void add_spots(const Break& slot, const std::vector<Spot>& spots) {
    if (spots.empty()) return;
    const Time last_end = spots.back().start + inspection_.commercial_of(spots.back()).duration;
    find_pieces_in(slot, std::min(slot.start, spots.front().start), std::max(slot.end, last_end));
    for (const Piece& piece : pieces_) {
      Load& load = loads_[piece.span];
      for (const Spot& spot : spots) {
        const Length part = part_in(piece, spot.start, spot.start + inspection_.commercial_of(spot).duration);
        load.total += part;
        if (part > Length{}) load.commercials.push_back(spot.commercial);
      }
    }
  }

  void report(const CappedSpan& span, Load& load) {
    const Cap cap = *cap_of(span.cap, std::string(span.channel));
    const std::string when = cap.per_hour
                                 ? wording::say("the hour from ", wording::WallClock{instance_.clock, span.hour, true})
                                 : wording::say(cap.daypart, " on ", span.date);
    inspection_.faults.push_back({wording::say(span.channel, " airs ", load.total, " of commercials in ", when,
                                               ", over its ", cap.per_hour ? "hourly cap of " : "cap of ", cap.limit),
                                  std::move(load.commercials)});
  }

  Inspection& inspection_;
  const Instance& instance_;
  std::vector<Piece> pieces_;
  std::map<CappedSpan, Load> loads_;
};

}  // namespace

void check_caps(Inspection& inspection) {
  const Rules& rules = inspection.instance.rules;
  if (rules.hourly_cap || !rules.channel_caps.empty() || !rules.caps.empty()) CapChecker(inspection).run();
}

}  // namespace spotplan::checker
