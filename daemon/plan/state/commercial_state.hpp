#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "plan/state/shared.hpp"
#include "spotplan/instance.hpp"

namespace spotplan {

enum class Stage { planning, locked, aired, expired, cancelled };

struct Placement {
  std::string break_id;
  std::string channel;
  Time start;
  Time end;
  bool in_break = true;     // False once the break is gone or has dropped it. Its id may then name another break.
  bool awaits_cue = false;  // Its break floats, so reaching `start` does not mean that it has aired.
  // Of an order's airing: the order's day, the copy, and the copy's `meta` laid over the order's.
  Date date;
  std::string copy;
  std::string meta;
  bool operator==(const Placement&) const = default;
};

// A break beyond the horizon that could take the commercial.
struct LaterBreak {
  std::string break_id;
  std::optional<int> rank;  // Its place in that break, if room is reserved for it.
  bool late = false;        // That room ends after it is due.
  std::string refusal;      // Why the look-ahead has found it no room. Empty if it has, or has yet to try.
  bool operator==(const LaterBreak&) const = default;
};

// A place in an open break that is not published yet. The next solve of the horizon starts from it.
struct Proposal {
  std::string break_id;  // Empty: none, whatever spot it has.
  int rank = 0;
  bool operator==(const Proposal&) const = default;
};

// What the look-ahead has yet to try for a commercial.
enum class Search {
  none,
  on_time,      // Room on time beyond the horizon. It waits meanwhile, so that it bumps nobody.
  postpone,     // The same for one that has a place in the horizon, but only in room that is free.
  if_unplaced,  // `anywhere`, if the next solve of the horizon gives it no spot.
  anywhere,     // A place on either side of the horizon's edge, late if need be, for which others may move.
  again,        // The same once more, with less effort.
};

// What makes a commercial one of an order's airings.
struct Airing {
  std::string order;
  Time expires;          // When its period is over.
  bool dropped = false;  // Cancelled because the order no longer has it.
  bool operator==(const Airing&) const = default;
};

struct CommercialState {
  Shared<Commercial> commercial;  // Only the id, if its cancellation came first. An airing has no `meta` here.
  std::optional<std::int64_t> version;
  Stage stage = Stage::planning;
  // Unless locked or aired: as last published. Playout knows no better, so it stays until the next revision.
  std::optional<Placement> spot;
  std::optional<LaterBreak> later;
  std::optional<Proposal> proposal;
  std::optional<Airing> airing;
  Search search = Search::none;
  Time retained_from;  // When it aired, expired or was cancelled.
  bool make_good = false;
  bool withdrawn = false;  // Cancelled after it aired, so it gets no make-good.
  bool listed = false;     // Published as expired.
  bool delisted = false;   // That was `retention` ago, so only its id is still remembered.
  bool changed = false;    // `later` and `search` have yet to be worked out.

  [[nodiscard]] const std::string& id() const { return commercial->id; }
  [[nodiscard]] bool fixed() const { return stage == Stage::locked || stage == Stage::aired; }
  [[nodiscard]] bool in_break() const { return spot && spot->in_break; }
  [[nodiscard]] bool has_room() const { return later && later->rank; }
  [[nodiscard]] bool waits() const { return has_room() || search == Search::on_time; }
  [[nodiscard]] bool is_at_risk() const { return later && !later->refusal.empty(); }
  [[nodiscard]] bool is_on_expired_list() const { return stage == Stage::expired && !delisted; }
  // Its terms can be made from its order again, so they are not stored.
  [[nodiscard]] bool follows_order() const { return airing && (stage == Stage::planning || stage == Stage::expired); }
  [[nodiscard]] Time release() const { return commercial->release.value_or(earliest_time); }
  [[nodiscard]] std::optional<Time> expires() const { return airing ? airing->expires : commercial->expires; }
  // `retention` after this, the id of one that is no longer planned is forgotten.
  [[nodiscard]] Time remembered_from() const {
    if (airing && airing->dropped) return Time::min() + std::chrono::days{1};
    return std::max({retained_from, commercial->due, expires().value_or(earliest_time)});
  }
  bool operator==(const CommercialState&) const = default;
};

}  // namespace spotplan
