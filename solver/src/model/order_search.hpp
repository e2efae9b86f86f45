#pragma once

#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/effort.hpp"
#include "model/question.hpp"

namespace spotplan::search {

inline bool compete(const Ad& ad, const Ad& other) { return ad.category != none && ad.category == other.category; }

// Places count from 0.
inline int place_of_position(int position, int spots) { return position > 0 ? position - 1 : spots + position; }

inline bool may_take_place(const Ad& ad, int place, int spots) {
  return ad.positions.empty() ||
         std::ranges::any_of(ad.positions, [&](int position) { return place_of_position(position, spots) == place; });
}

using AcceptOrder = std::function<bool(std::span<const int>)>;

struct OrderTask {
  int slot = none;
  std::span<const int> ads;
  Ms limit = forever;
  int fillers = 0;  // Stand-ins for ads not chosen yet, free of all rules.
  Ms filler_length = 0;
  bool every_order = false;
  bool timeless = false;     // Only positions and adjacency count.
  std::optional<Work> work;  // Empty: as much as the effort allows.
};

// Depth-first search for an order that keeps windows, positions and adjacency. It first pins the ads that have
// positions, then fills the other places from the front.
class OrderSearch {
 public:
  OrderSearch(const Problem& problem, Effort& effort) : problem_(&problem), effort_(&effort) {}

  // An empty `accept` takes the first order.
  Answer run(const OrderTask& task, const AcceptOrder& accept);

 private:
  struct Piece {
    int ad = none;
    Ms length = 0;
    Ms opens = 0;
    Ms closes = 0;
    int rivals = none;  // Its group of competitors within the set, if it has any.
    int pinned = none;
    bool positioned = false;
    bool used = false;
  };
  struct Progress {
    int place = 0;
    Ms clock = 0;
    Ms remaining = 0;
    std::uint64_t used = 0;
  };

  void make_pieces(const OrderTask& task);
  void group_rivals();
  bool pin(std::size_t next);
  bool fill(const Progress& at);
  bool put(int piece, const Progress& at);
  [[nodiscard]] bool can_finish(const Progress& at, bool& time_matters) const;
  [[nodiscard]] bool repeats_earlier_choice(int piece, Ms clock, bool time_matters) const;
  [[nodiscard]] bool are_rivals(int piece, int other) const;
  bool out_of_work();
  bool offer();

  const Problem* problem_;
  Effort* effort_;
  const AcceptOrder* accept_ = nullptr;
  bool every_order_ = false;
  bool gave_up_ = false;
  std::optional<Work> give_up_at_;
  Ms total_ = 0;
  Ms longest_ = 0;
  int dead_ends_ = 0;
  std::vector<Piece> pieces_;  // In order of closing.
  std::vector<int> positioned_;
  std::vector<int> rivals_left_;
  std::vector<int> piece_at_;
  std::vector<int> order_;
  std::unordered_map<std::uint64_t, Ms> failed_from_;
};

}  // namespace spotplan::search
