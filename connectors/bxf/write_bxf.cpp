#include "bxf/write_bxf.hpp"

#include <algorithm>
#include <map>
#include <pugixml.hpp>

#include "bxf/event_id.hpp"
#include "bxf/event_timer.hpp"
#include "json/meta.hpp"
#include "json/schedule_json.hpp"
#include "messages/unsold_time.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// XML has no way to write control characters, U+FFFE or U+FFFF.
std::string xml_text(std::string_view text) {
  std::string safe = printable(text);
  for (const std::string_view banned : {"\xef\xbf\xbe", "\xef\xbf\xbf"}) {
    for (std::size_t at = 0; (at = safe.find(banned, at)) != safe.npos;) safe.replace(at, banned.size(), "\ufffd");
  }
  return safe;
}

pugi::xml_node add(pugi::xml_node parent, const char* name, std::string_view text = {}) {
  pugi::xml_node element = parent.append_child(name);
  if (!text.empty()) element.text() = xml_text(text).c_str();
  return element;
}

void set(pugi::xml_node element, const char* attribute, std::string_view text) {
  element.append_attribute(attribute) = xml_text(text).c_str();
}

// ATSC's form: 7, or 7-1.
bool is_channel_number(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, "-");
  const auto is_part = [&](std::string_view part) { return all_digits(part) && part.size() <= 5 - parts.size(); };
  return parts.size() <= 2 && std::ranges::all_of(parts, is_part);
}

std::string channel_number(const ChannelView& channel) {
  for (const BreakView& slot : channel.breaks) {
    std::string number = meta_text(slot.meta, "channel_number");
    if (is_channel_number(number)) return number;
  }
  return is_channel_number(channel.channel) ? channel.channel : "0";
}

class BxfWriter {
 public:
  explicit BxfWriter(const BxfClock& clock) : clock_(clock), timer_(clock) {}

  void add_schedule(pugi::xml_node data, const ChannelView& channel) {
    const pugi::xml_node schedule = add(data, "Schedule");
    set(schedule, "type", "Primary");
    set(schedule, "scheduleId", urn_named("channel:" + channel.channel));
    if (!channel.breaks.empty()) {
      set(schedule, "scheduleStart", format_time(channel.breaks.front().start));
      set(schedule, "scheduleEnd", format_time(channel.breaks.back().end));
    }
    const pugi::xml_node identity = add(schedule, "Channel");
    set(identity, "channelNumber", channel_number(channel));
    constexpr std::size_t longest_short_name = 7;
    if (xml_text(channel.channel).size() <= longest_short_name) set(identity, "shortName", channel.channel);
    set(add(identity, "pmcp:Name", channel.channel), "lang", "eng");
    add(schedule, "ScheduleName", channel.channel);
    for (const BreakView& slot : channel.breaks) {
      std::optional<Time> last_end;
      for (const BreakItem& item : items_of(slot)) {
        if (item.is_hole() || timer_.is_under_a_frame(item)) continue;
        add_event(add(schedule, "ScheduledEvent"), slot, item, last_end);
        last_end = item.end;
      }
    }
  }

 private:
  void add_event(pugi::xml_node event, const BreakView& slot, const BreakItem& item, std::optional<Time> last_end) {
    const SpotView* spot = item.spot;
    const std::string& name = spot != nullptr ? spot->commercial : item.fill->filler;
    const std::string& meta = spot != nullptr ? spot->meta : item.fill->meta;
    const std::string title = meta_text(meta, "title");
    const pugi::xml_node data = add(event, "EventData");
    set(data, "eventType", last_end ? "Primary" : "Primary-BreakHeader");
    const pugi::xml_node id = add(data, "EventId");
    add(id, "EventId",
        spot != nullptr ? event_id(name, slot.id) : fill_event_id(name, slot.id, ++fill_counts_[{slot.id, name}]));
    constexpr std::size_t longest_code = 255;
    if (spot != nullptr && xml_text(name).size() <= longest_code) add(id, "BillingReferenceCode", name);
    add(data, "EventTitle", title.empty() ? name : title);
    add_details(add(add(add(data, "PrimaryEvent"), "NonProgramEvent"), "Details"), spot);
    const EventTiming timing = timer_.next(item);
    add_start(add(data, "StartDateTime"), item.start, timing);
    add_length(add(add(data, "LengthOption"), "Duration"), item.end - item.start, timing);
    const bool follows = last_end && item.start - *last_end <= rounding_remainder;
    add(data, "StartMode", follows ? "Follow" : slot.floats_by > Length{} && !last_end ? "External" : "Fixed");
    add(data, "EndMode", "Duration");
    add_notes(add(data, "EventNotes"), slot, item);

    const pugi::xml_node content = add(event, "Content");
    std::string house_number = meta_text(meta, "house_number");
    if (house_number.empty()) house_number = spot != nullptr && !spot->copy.empty() ? spot->copy : name;
    add(add(content, "ContentId"), "HouseNumber", house_number);
    if (!title.empty()) add(content, "Name", title);
  }

  static void add_details(pugi::xml_node details, const SpotView* spot) {
    add(details, "AdType", spot != nullptr ? "General" : "Promo");
    add(details, "SpotType", "Standard");
    if (spot == nullptr) return;
    const std::string advertiser = spot->advertiser.empty() ? meta_text(spot->meta, "advertiser") : spot->advertiser;
    if (!advertiser.empty()) add(add(details, "Advertiser"), "AdvertiserName", advertiser);
    if (spot->make_good) add(details, "MakeGoodFlag", "true");
  }

  // BXF has no event for dead air, so the one after a hole tells of it.
  static void add_notes(pugi::xml_node notes, const BreakView& slot, const BreakItem& item) {
    add(notes, "EventNote", "Break " + slot.id);
    if (slot.provisional) add(notes, "EventNote", "Provisional: room that is set aside, and may still change");
    if (item.spot != nullptr && !item.spot->copy.empty()) add(notes, "EventNote", "Copy " + item.spot->copy);
    if (item.hole_before > Length{})
      add(notes, "EventNote", "Hole of " + format_seconds(item.hole_before) + " s before this event");
  }

  void add_start(pugi::xml_node parent, Time start, const EventTiming& timing) const {
    if (timing.start.empty()) {
      add(parent, "UtcDateTime", format_time(start));
      return;
    }
    const pugi::xml_node timecode = add_timecode(parent, "SmpteDateTime", timing.start);
    set(timecode, "broadcastDate", format_date(timing.broadcast_date));
    set(timecode, "utcStartofBroadcastDay", format_time(timing.start_of_day));
  }

  void add_length(pugi::xml_node parent, Length length, const EventTiming& timing) const {
    if (timing.length.empty()) {
      add(parent, "UtcDuration", "PT" + format_seconds(length) + 'S');
    } else {
      add_timecode(parent, "SmpteDuration", timing.length);
    }
  }

  pugi::xml_node add_timecode(pugi::xml_node parent, const char* name, const std::string& timecode) const {
    const pugi::xml_node element = add(parent, name);
    set(element, "frameRate", format_frame_rate(*clock_.frame_rate));
    add(element, "SmpteTimeCode", timecode);
    return element;
  }

  const BxfClock& clock_;
  EventTimer timer_;
  std::map<std::pair<std::string, std::string>, int> fill_counts_;  // By break and filler.
};

}  // namespace

void write_bxf(std::ostream& out, const ScheduleView& schedule, const BxfClock& clock) {
  pugi::xml_document document;
  const pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  set(declaration, "version", "1.0");
  set(declaration, "encoding", "UTF-8");
  const pugi::xml_node message = document.append_child("BxfMessage");
  set(message, "xmlns", "http://smpte-ra.org/schemas/2021/2017/BXF");
  set(message, "xmlns:pmcp", "http://www.atsc.org/XMLSchemas/pmcp/2007/3.1");
  set(message, "id", urn_named("message:" + format_time(clock.now) + to_json(schedule)));
  set(message, "dateTime", format_time(clock.now));
  set(message, "messageType", "Information");
  set(message, "origin", "spotplan");
  set(message, "originType", "Traffic");
  set(message, "userName", "spotplan");
  set(message, "destination", "Automation");
  const pugi::xml_node data = add(message, "BxfData");
  set(data, "action", "add");
  for (const ChannelView& channel : schedule.channels) BxfWriter{clock}.add_schedule(data, channel);
  document.save(out, "  ", pugi::format_default, pugi::encoding_utf8);
}

}  // namespace spotplan
