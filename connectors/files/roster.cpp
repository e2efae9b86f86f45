#include "files/roster.hpp"

#include <utility>

#include "spotplan/orders.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr Length longest_likely = std::chrono::hours{6};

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
    enter_terms(*commercial, origin);
  } else if (const auto* slot = std::get_if<Break>(&update.what)) {
    if (enter_id(breaks_, "break", slot->id, origin)) enter_times(*slot, origin);
    enter_name(channel_names_, slot->channel, origin);
    for (const std::string& tag : slot->tags) {
      if (tags_of_breaks_.insert(tag).second) enter_name(tags_, tag, origin);
    }
    if (slot->end - slot->start > longest_likely)
      doubt_length("break " + in_quotes(slot->id), slot->end - slot->start, origin);
  } else if (const auto* filler = std::get_if<Filler>(&update.what)) {
    enter_id(fillers_, "filler", filler->id, origin);
    enter_channels(filler->channels, origin);
    ask_for_tags("only", filler->only, origin);
    ask_for_tags("avoid", filler->avoid, origin);
  } else if (const auto* order = std::get_if<Order>(&update.what)) {
    enter_order(*order, origin);
  }
}

void Roster::enter_terms(const Commercial& terms, Origin origin) {
  enter_channels(terms.channels, origin);
  for (const std::string& id : terms.breaks) breaks_asked_for_.try_emplace(id, origin);
  if (!terms.category.empty()) enter_name(categories_, terms.category, origin);
  for (const std::string& category : terms.categories) enter_name(categories_, category, origin);
  if (!terms.advertiser.empty()) enter_name(advertisers_, terms.advertiser, origin);
  ask_for_tags("only", terms.only, origin);
  ask_for_tags("avoid", terms.avoid, origin);
  if (terms.duration > longest_likely) doubt_length(in_quotes(terms.id), terms.duration, origin);
}

void Roster::enter_channels(const std::vector<std::string>& channels, Origin origin) {
  for (const std::string& channel : channels) {
    enter_name(channel_names_, channel, origin);
    channels_asked_for_.try_emplace(channel, origin);
  }
}

void Roster::ask_for_tags(const std::string& field, const std::vector<std::string>& tags, Origin origin) {
  for (const std::string& tag : tags) {
    if (tags_asked_for_.try_emplace(tag, field, origin).second) enter_name(tags_, tag, origin);
  }
}

void Roster::enter_order(const Order& order, Origin origin) {
  enter_id(orders_, "order", order.terms.id, origin);
  enter_terms(order.terms, origin);
  if (airings_ > max_airings_in_all) return;
  airings_ += count_airings(order);
  if (airings_ <= max_airings_in_all) return;
  problems_.error({origin.line, "order " + in_quotes(order.terms.id) + ": spots",
                   "with it the orders are over the limit of " + std::to_string(max_airings_in_all) + " airings",
                   true});
}

// Milliseconds or 90 kHz ticks, read as seconds. One warning tells it for all.
void Roster::doubt_length(const std::string& subject, Length length, Origin origin) {
  if (std::exchange(has_doubted_length_, true)) return;
  const auto hours = static_cast<std::size_t>(std::chrono::floor<std::chrono::hours>(length).count());
  problems_.warning({origin.line, subject,
                     "it lasts " + (hours < 48 ? counted(hours, "hour") : counted(hours / 24, "day")) +
                         "; a length without a unit is seconds, not milliseconds or ticks"});
}

void Roster::refuse_ids_of_airings() {
  if (orders_.empty()) return;
  for (const auto& [id, origin] : commercials_) {
    for (std::size_t at = id.find('#'); at != id.npos; at = id.find('#', at + 1)) {
      const std::string order = id.substr(0, at);
      if (!orders_.contains(order) || !airing_name(order, id)) continue;
      problems_.error({.line = origin.line,
                       .field = "commercial " + in_quotes(id) + ": id",
                       .cause = "the order " + in_quotes(order) + " gives its airings such ids",
                       .file = files_[origin.file]});
    }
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
  for (const auto& [tag, asker] : tags_asked_for_) {
    // A day may well lack a programme that some avoid, but not every tag.
    if (tags_of_breaks_.contains(tag) || (asker.first == "avoid" && !tags_of_breaks_.empty())) continue;
    warn(asker.second, asker.first, "no break has " + in_quotes(tag) + " among its tags");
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
                     "used twice, first " + where(first->second) + "; each " +
                         (noun == "commercial" ? "airing" : noun) + " needs an id of its own"});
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
