#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "plan/break_rules.hpp"
#include "plan/hourly_cap.hpp"
#include "plan/ledger.hpp"

namespace spotplan::running {

using Holders = std::vector<const Commercial*>;

// A break beyond the horizon, and the commercials that its time is set aside for.
struct Room {
  Break slot;
  Holders holders;  // In airing order.
  Length used{};
  Weight lightest = max_weight;
  HourlyLoad load;  // Only under a cap.
};

// Enough of a room to pass it by. They lie side by side, so that a search of 50,000 takes microseconds.
struct Vacancy {
  Time start;
  Time end;
  Length free{};  // No longer commercial can be added.
  std::int32_t lightest = 0;
  int level = 1;
  Room* room = nullptr;
};

struct Span {
  Time from = Time::min();
  Time until = Time::max();
};

// All rooms. It is derived from the ledger, and right for each break that is not marked unsorted there.
class Rooms {
 public:
  explicit Rooms(const Ledger& ledger) : ledger_(ledger) {}

  Room* find(const std::string& break_id);
  // Reads these breaks from the ledger again. Returns the holders whose room is gone or no longer valid.
  Holders reload(std::vector<const BreakState*> breaks);
  void assign(Room& room, Holders holders);

  // The first of the order that would be late or break a rule in that room.
  [[nodiscard]] std::optional<std::size_t> first_fault(const Room& room, Order order) const;
  // Adds the commercial to `order` at a place where all is well, if there is one.
  bool squeeze_in(const Room& room, Holders& order, const Commercial& commercial) const;

  [[nodiscard]] const std::vector<Vacancy>& all() const { return all_.vacancies; }  // In order of start.
  [[nodiscard]] Length load_of(const std::string& channel, Time hour) const;

  // What a search is for: a room with this much free, or else with a holder of at most this weight.
  struct Need {
    Span span;
    Length free{};
    Weight evictable = 0;
  };
  // Visits the rooms that the commercial's channels and break ids allow, the latest first, until `visit` returns true.
  // After some hundreds of visits in vain it takes longer and longer strides.
  void search(const Commercial& commercial, const Need& need, const std::function<bool(Room&)>& visit);
  static bool meets(const Vacancy& vacancy, const Commercial& commercial, const Need& need);
  [[nodiscard]] Vacancy vacancy_of(Room& room) const;

 private:
  struct Lane {
    std::vector<Vacancy> vacancies;
    Length longest{};
    std::vector<Vacancy>::iterator place_of(const Break& slot);
  };

  Room& open(const Break& slot);
  void close(Room& room);
  void refresh(Room& room);
  [[nodiscard]] HourlyLoad load_of(const Break& slot, Order order) const;
  [[nodiscard]] bool is_over_cap(const Room& room, Order order) const;

  const Ledger& ledger_;
  std::unordered_map<std::string, Room> rooms_;
  Lane all_;
  Groups<Lane> by_channel_;
  Groups<HourlyLoad> loads_;
};

}  // namespace spotplan::running
