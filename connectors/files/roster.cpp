#include "files/roster.hpp"

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {

void Roster::enter(const Update& update, int line) {
  if (files_.empty() || files_.back() != problems_.file()) files_.push_back(problems_.file());
  const Origin origin{files_.size() - 1, line};
  if (const auto* commercial = std::get_if<Commercial>(&update.what)) {
    enter_id(commercials_, "commercial", commercial->id, origin);
  } else if (const auto* slot = std::get_if<Break>(&update.what)) {
    if (enter_id(breaks_, "break", slot->id, origin)) enter_times(*slot, origin);
  }
}

bool Roster::enter_id(Origins& origins, const std::string& noun, const std::string& id, Origin origin) {
  const auto [first, is_new] = origins.try_emplace(id, origin);
  if (!is_new) {
    problems_.error({origin.line, noun + ' ' + in_quotes(id) + ": id",
                     "used twice, first " + where(first->second) + "; each " + (noun == "break" ? "break" : "airing") +
                         " needs an id of its own"});
  }
  return is_new;
}

void Roster::enter_times(const Break& slot, Origin origin) {
  std::map<Time, Booking>& bookings = channels_[slot.channel];
  const auto after = bookings.lower_bound(slot.end);
  if (after == bookings.begin() || std::prev(after)->second.end <= slot.start) {
    bookings.emplace_hint(after, slot.start, Booking{slot.id, slot.end, origin});
    return;
  }
  const auto& [start, other] = *std::prev(after);
  problems_.error({origin.line, "break " + in_quotes(slot.id) + ": start",
                   "it overlaps break " + in_quotes(other.id) + ' ' + where(other.origin) + ", which is on " +
                       printable(slot.channel) + " from " + format_time(start) + " to " + format_time(other.end)});
}

std::string Roster::where(Origin origin) const {
  const std::string& file = files_[origin.file];
  return "on line " + std::to_string(origin.line) + (file == files_.back() ? "" : " of " + printable(file));
}

}  // namespace spotplan
