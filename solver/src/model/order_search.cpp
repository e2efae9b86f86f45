#include "model/order_search.hpp"

#include <tuple>

#include "model/window.hpp"

namespace spotplan::search {
namespace {

constexpr int memo_pieces = 56;  // A key is one bit for each piece, and a byte for the last one's rivals.
constexpr int dead_ends_before_memo = 16;
constexpr std::size_t memo_entries = 1U << 20U;

}  // namespace

Answer OrderSearch::run(const OrderTask& task, const AcceptOrder& accept) {
  accept_ = &accept;
  every_order_ = task.every_order;
  gave_up_ = false;
  give_up_at_.reset();
  if (task.work) give_up_at_ = effort_->spent() + *task.work + 2 * Work{size_of(task.ads)} * size_of(task.ads);
  make_pieces(task);
  piece_at_.assign(pieces_.size(), none);
  effort_->spend(Work{3} * size_of(pieces_));
  bool time_matters = false;
  if (can_finish({.remaining = total_}, time_matters) && pin(0)) return Answer::yes;
  return gave_up_ ? Answer::unknown : Answer::no;
}

void OrderSearch::make_pieces(const OrderTask& task) {
  const Slot& slot = problem_->slots[task.slot];
  pieces_.clear();
  for (const int index : task.ads) {
    const Ad& ad = problem_->ads[index];
    Window window(ad, slot, task.limit);
    if (task.timeless) window.opens = 0, window.closes = forever;
    pieces_.push_back({index, ad.length, window.opens, window.closes, none, none, !ad.positions.empty()});
  }
  group_rivals();
  pieces_.insert(pieces_.end(), task.fillers, {none, task.filler_length, 0, slot.end - slot.start});
  // Those with rivals go first, while there are others left to part them.
  std::ranges::sort(pieces_, {}, [](const Piece& p) { return std::tuple(p.closes, p.opens, -p.rivals, p.ad); });

  total_ = longest_ = 0;
  positioned_.clear();
  for (int k = 0; k < size_of(pieces_); ++k) {
    total_ += pieces_[k].length;
    longest_ = std::max(longest_, pieces_[k].length);
    if (pieces_[k].positioned) positioned_.push_back(k);
  }
  std::ranges::sort(positioned_, {},
                    [&](int k) { return std::pair(problem_->ads[pieces_[k].ad].positions.size(), k); });
}

void OrderSearch::group_rivals() {
  rivals_left_.clear();
  if (problem_->separation != Separation::adjacent) return;
  for (auto piece = pieces_.begin(); piece != pieces_.end(); ++piece) {
    const auto rival = std::find_if(pieces_.begin(), piece, [&](const Piece& other) {
      return compete(problem_->ads[piece->ad], problem_->ads[other.ad]);
    });
    if (rival == piece) continue;
    if (rival->rivals == none) {
      rival->rivals = size_of(rivals_left_);
      rivals_left_.push_back(1);
    }
    piece->rivals = rival->rivals;
    ++rivals_left_[piece->rivals];
  }
}

bool OrderSearch::out_of_work() {
  effort_->spend(1 + size_of(pieces_) / 2);
  gave_up_ = gave_up_ || (give_up_at_ ? effort_->spent() > *give_up_at_ : effort_->used_up());
  return gave_up_;
}

bool OrderSearch::are_rivals(int piece, int other) const {
  return other != none && pieces_[piece].rivals != none && pieces_[piece].rivals == pieces_[other].rivals;
}

bool OrderSearch::pin(std::size_t next) {
  if (next == positioned_.size()) {
    dead_ends_ = 0;
    if (!failed_from_.empty()) failed_from_ = {};
    return fill({.remaining = total_});
  }
  if (out_of_work()) return false;
  const int piece = positioned_[next];
  const int spots = size_of(pieces_);
  for (const int position : problem_->ads[pieces_[piece].ad].positions) {
    const int place = place_of_position(position, spots);
    if (place < 0 || place >= spots || piece_at_[place] != none) continue;
    if (place > 0 && are_rivals(piece, piece_at_[place - 1])) continue;
    if (place + 1 < spots && are_rivals(piece, piece_at_[place + 1])) continue;
    piece_at_[place] = piece;
    pieces_[piece].pinned = place;
    if (pin(next + 1)) return true;
    piece_at_[place] = pieces_[piece].pinned = none;
  }
  return false;
}

// Necessary conditions only. Earliest closing first is the best order when nothing else counts; a pinned piece
// has only so many pieces behind it, or ahead; and rivals need every other place.
bool OrderSearch::can_finish(const Progress& at, bool& time_matters) const {
  const int spots = size_of(pieces_);
  Ms clock = at.clock;
  for (const Piece& piece : pieces_) {
    if (piece.used) continue;
    clock += piece.length;
    if (clock > piece.closes || piece.opens + piece.length > piece.closes) return false;
    time_matters |= piece.opens > at.clock || piece.closes < at.clock + at.remaining;
    if (piece.pinned == none) continue;
    if (at.clock + at.remaining - (spots - 1 - piece.pinned) * longest_ > piece.closes) return false;
    if (piece.opens + at.remaining - (piece.pinned - at.place) * longest_ > pieces_.back().closes) return false;
  }
  return std::ranges::all_of(rivals_left_, [&](int left) { return 2 * left - 1 <= spots - at.place; });
}

// Two free pieces that no rule can tell apart lead to the same outcome.
bool OrderSearch::repeats_earlier_choice(int piece, Ms clock, bool time_matters) const {
  const Piece& own = pieces_[piece];
  return std::any_of(pieces_.begin(), pieces_.begin() + piece, [&](const Piece& other) {
    if (other.used || other.positioned || other.rivals != own.rivals) return false;
    return !time_matters || (other.length == own.length && other.closes == own.closes &&
                             std::max(clock, other.opens) == std::max(clock, own.opens));
  });
}

bool OrderSearch::fill(const Progress& at) {
  if (at.place == size_of(pieces_)) return offer();
  bool time_matters = false;
  if (out_of_work() || !can_finish(at, time_matters)) return false;
  if (piece_at_[at.place] != none) return put(piece_at_[at.place], at);

  // The same pieces, ending on the same rivals, cannot do better from a later time.
  const bool memo = !every_order_ && size_of(pieces_) <= memo_pieces && at.place > 0;
  const std::uint64_t key = memo ? at.used << 8U | (pieces_[piece_at_[at.place - 1]].rivals + 1U) : 0;
  if (memo && dead_ends_ > dead_ends_before_memo) {
    const auto failed = failed_from_.find(key);
    if (failed != failed_from_.end() && failed->second <= at.clock) return false;
  }
  // Pieces that can start at once are tried before those that would leave a gap.
  for (const bool waits : {false, true}) {
    for (int piece = 0; piece < size_of(pieces_) && !gave_up_; ++piece) {
      const Piece& own = pieces_[piece];
      if (own.used || own.positioned || (own.opens > at.clock) != waits) continue;
      if (repeats_earlier_choice(piece, at.clock, time_matters)) continue;
      piece_at_[at.place] = piece;
      if (put(piece, at)) return true;
    }
  }
  piece_at_[at.place] = none;
  if (memo && ++dead_ends_ > dead_ends_before_memo && failed_from_.size() < memo_entries) failed_from_[key] = at.clock;
  return false;
}

bool OrderSearch::put(int piece, const Progress& at) {
  if (at.place > 0 && are_rivals(piece, piece_at_[at.place - 1])) return false;
  Piece& own = pieces_[piece];
  const Ms end = std::max(at.clock, own.opens) + own.length;
  if (end > own.closes) return false;
  own.used = true;
  if (own.rivals != none) --rivals_left_[own.rivals];
  const std::uint64_t bit = std::uint64_t{1} << (static_cast<unsigned>(piece) % 64);
  if (fill({at.place + 1, end, at.remaining - own.length, at.used | bit})) return true;
  if (own.rivals != none) ++rivals_left_[own.rivals];
  own.used = false;
  return false;
}

bool OrderSearch::offer() {
  if (!*accept_) return true;
  order_.clear();
  for (const int piece : piece_at_) order_.push_back(pieces_[piece].ad);
  return (*accept_)(order_);
}

}  // namespace spotplan::search
