#pragma once

#include <map>

#include "plan/state/containers.hpp"
#include "plan/state/entities.hpp"
#include "plan/state/touched.hpp"
#include "spotplan/rules.hpp"

namespace spotplan::running {

struct BreakIndex {
  using Breaks = ByTime<BreakState>;

  Breaks later;               // By earliest start.
  Breaks open;                // By earliest start; the fresh ones too.
  Breaks locked;              // By end.
  Breaks awaiting_cue;        // The other locked ones, by latest start.
  Breaks past;                // By end: those that may be forgotten.
  Groups<Breaks> by_channel;  // By start; all but the cancelled.
  Unordered<BreakState> changed;
  Breaks to_recheck;  // By start.
  ById<BreakState> with_added_time;
  std::size_t needing_fill = 0;
  // The earliest start of the breaks on each that have changed since the horizon's last solve was published.
  std::map<std::string, Time> touched_channels;

  [[nodiscard]] std::size_t still_to_end() const {
    return later.size() + open.size() + locked.size() + awaiting_cue.size();
  }
  [[nodiscard]] Length longest_float() const { return floats_.empty() ? Length{} : floats_.rbegin()->first; }

  void update(const BreakState& state, bool adding);

 private:
  std::map<Length, std::int64_t> floats_;
};

struct CommercialIndex {
  using Commercials = ByTime<CommercialState>;

  Commercials deadlines;           // When a locked one starts, or one that is being planned expires.
  Commercials retained;            // `retention` after this it expires, is delisted or is forgotten.
  Groups<Commercials> spots;       // By break, in airing order.
  Groups<Commercials> detached;    // Aired spots whose break is gone, by channel and end.
  ById<CommercialState> dropped;   // From a break, since the last revision.
  ById<CommercialState> unlisted;  // Expired, and not yet published so.
  Groups<ById<CommercialState>> by_link;
  Groups<Unordered<CommercialState>> airings;   // By order.
  Groups<Unordered<CommercialState>> by_order;  // Airings or not.
  Groups<std::int64_t> reaching_all_channels;   // How many of those do, by order.
  Groups<SpotTally> fixed_airings;              // By order.
  // How many that are being planned could air on a channel and on another. Those that name none are under "".
  Groups<std::int64_t> sharing_channel;
  Unordered<CommercialState> placeless;  // They are being planned, do not wait, and have no place in the horizon.
  std::size_t still_to_air = 0;
  Touched touched;

  // One that is being planned is in exactly one of these four.
  Unordered<CommercialState> changed;
  ById<CommercialState> horizon_only;  // No later break could take it.
  Commercials without_room;            // One could, but it does not wait. By release.
  Commercials waiting;                 // By release.

  Groups<ByRank<CommercialState>> reserved;  // By break.
  Groups<Length> reserved_time;
  Groups<Unordered<CommercialState>> could_air_in;  // The others that name a later break, by that break.
  Groups<ByRank<CommercialState>> proposed;         // By break.
  Unordered<CommercialState> reserved_late;
  Commercials at_risk;  // By due.
  Weight weight_at_risk = 0;

  // By their search. The groups are by first channel, and each is in order of due.
  Groups<Commercials> seeking_on_time;
  Groups<Commercials> seeking_anywhere;
  Unordered<CommercialState> seeking_if_unplaced;

  // Those that wait and are released in the horizon, by due, under the one thing that confines them most.
  Groups<Commercials> offers_by_break;
  Groups<Commercials> offers_by_channel;
  Commercials offers_anywhere;

  void update(const CommercialState& state, bool adding);
  void update_planning(const CommercialState& state, bool adding);  // For `later`, `proposal`, `search` and `changed`.
  void update_spot(const CommercialState& state, bool adding);      // For `spot`.
  void offer_until(Time horizon_end);

  // The largest of any commercial that has a spot or may get one.
  [[nodiscard]] Reach reach() const;
  // Each commercial must then be passed to `update_reach` again.
  void set_rules(const Rules& rules);
  void update_reach(const CommercialState& state, bool adding);

 private:
  void update_sharing(const Commercial& commercial, bool adding);
  void update_placeless(const CommercialState& state, bool adding);
  void update_timers(const CommercialState& state, bool adding);
  void update_later(const CommercialState& state, bool adding);
  void update_offers(const CommercialState& state, bool adding);

  Time horizon_end_ = earliest_time;
  Rules rules_;
  std::map<Length, std::int64_t> reaches_on_channel_;
  std::map<Length, std::int64_t> reaches_on_any_channel_;
};

struct OrderIndex {
  ByTime<OrderState> retained;
  std::set<std::string> touched;  // Since the horizon's last solve was published.

  void update(const OrderState& state, bool adding);
};

struct FillerIndex {
  ById<FillerState> active;
  ByTime<FillerState> retained;  // By when they were cancelled or expire.

  void update(const FillerState& state, bool adding);
};

}  // namespace spotplan::running
