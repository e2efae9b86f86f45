#include "files/roster.hpp"

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {

void Roster::enter(const Update& update, int line) {
  if (files_.empty() || files_.back() != problems_.file()) files_.push_back(problems_.file());
  const Origin origin{files_.size() - 1, line};
  if (const auto* commercial = std::get_if<Commercial>(&update.what)) {
    enter_id(commercials_, "commercial", commercial->id, origin);
    for (const std::string& channel : commercial->channels) enter_name(channel_names_, channel, origin);
    if (!commercial->category.empty()) enter_name(categories_, commercial->category, origin);
  } else if (const auto* slot = std::get_if<Break>(&update.what)) {
    if (enter_id(breaks_, "break", slot->id, origin)) enter_times(*slot, origin);
    enter_name(channel_names_, slot->channel, origin);
  }
}

void Roster::enter_name(Spellings& spellings, const std::string& name, Origin origin) {
  if (!spellings.seen.insert(name).second) return;
  std::string plain = lower_case(trimmed(name));
  std::erase(plain, ' ');
  const auto [first, is_new] = spellings.first.try_emplace(plain, name, origin);
  if (is_new) return;
  const auto& [other, its_origin] = first->second;
  problems_.warning({origin.line, spellings.field,
                     in_quotes(name) + " is not the same as " + in_quotes(other) + ' ' + where(its_origin) +
                         "; letter case and spaces count"});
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
