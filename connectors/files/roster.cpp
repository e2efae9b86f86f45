#include "files/roster.hpp"

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// What a name looks like at a glance: no case, spaces, width or last full stop, and all accented letters alike.
// Systems differ on whether an accent is a character of its own.
std::string look_of(std::string_view name) {
  std::string look;
  while (!name.empty()) {
    const std::string_view character = name.substr(0, std::max<std::size_t>(utf8_size(name), 1));
    name.remove_prefix(character.size());
    const auto is_within = [&](std::string_view first, std::string_view last) {
      return first <= character && character <= last;
    };
    if (is_within("\u0300", "\u036f") && !look.empty()) {  // An accent on the letter before.
      look.back() = '\0';
    } else if (is_within("\u00c0", "\u024f")) {  // A Latin letter with its accent.
      look += '\0';
    } else if (is_within("\uff01", "\uff5e")) {  // ASCII at full width.
      look +=
          static_cast<char>(' ' + (character[1] == '\xbd' ? 64 : 0) + static_cast<unsigned char>(character[2]) % 64);
    } else if (!trimmed(character).empty()) {
      look += character;
    }
  }
  if (look.ends_with('.')) look.pop_back();
  return lower_case(look);
}

}  // namespace

void Roster::enter(const Update& update, int line) {
  if (files_.empty() || files_.back() != problems_.file()) files_.push_back(problems_.file());
  const Origin origin{files_.size() - 1, line};
  if (const auto* commercial = std::get_if<Commercial>(&update.what)) {
    enter_id(commercials_, "commercial", commercial->id, origin);
    for (const std::string& channel : commercial->channels) {
      enter_name(channel_names_, channel, origin);
      channels_asked_for_.try_emplace(channel, origin);
    }
    for (const std::string& id : commercial->breaks) breaks_asked_for_.try_emplace(id, origin);
    if (!commercial->category.empty()) enter_name(categories_, commercial->category, origin);
  } else if (const auto* slot = std::get_if<Break>(&update.what)) {
    if (enter_id(breaks_, "break", slot->id, origin)) enter_times(*slot, origin);
    enter_name(channel_names_, slot->channel, origin);
  }
}

void Roster::warn_of_unknown_names() {
  if (breaks_.empty() || problems_.error_count() > 0) return;  // The break may be among the faulty records.
  const auto warn = [&](Origin origin, const std::string& field, const std::string& cause) {
    problems_.warning({.line = origin.line, .field = field, .cause = cause, .file = files_[origin.file]});
  };
  for (const auto& [channel, origin] : channels_asked_for_) {
    if (!channels_.contains(channel)) warn(origin, "channels", "no break is on " + in_quotes(channel));
  }
  for (const auto& [id, origin] : breaks_asked_for_) {
    if (!breaks_.contains(id)) warn(origin, "breaks", "there is no break " + in_quotes(id));
  }
}

void Roster::enter_name(Spellings& spellings, const std::string& name, Origin origin) {
  if (!spellings.seen.insert(name).second) return;
  const auto [first, is_new] = spellings.first.try_emplace(look_of(name), name, origin);
  if (is_new) return;
  const auto& [other, its_origin] = first->second;
  problems_.warning({origin.line, spellings.field,
                     in_quotes(name) + " is not the same as " + in_quotes(other) + ' ' + where(its_origin) +
                         "; letter case, spaces, accents and full stops count"});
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
