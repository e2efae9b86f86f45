#include "bxf/write_bxf.hpp"

#include <algorithm>
#include <pugixml.hpp>

#include "bxf/event_id.hpp"
#include "json/meta.hpp"
#include "json/schedule_json.hpp"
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
  explicit BxfWriter(const BxfClock& clock) : clock_(clock) {}

  void add_schedule(pugi::xml_node data, const ChannelView& channel) const {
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
      for (std::size_t k = 0; k < slot.spots.size(); ++k) add_spot(add(schedule, "ScheduledEvent"), slot, k);
    }
  }

 private:
  void add_spot(pugi::xml_node event, const BreakView& slot, std::size_t position) const {
    const SpotView& spot = slot.spots[position];
    const std::string title = meta_text(spot.meta, "title");
    const pugi::xml_node data = add(event, "EventData");
    set(data, "eventType", position == 0 ? "Primary-BreakHeader" : "Primary");
    const pugi::xml_node id = add(data, "EventId");
    add(id, "EventId", event_id(spot.commercial, slot.id));
    constexpr std::size_t longest_code = 255;
    if (xml_text(spot.commercial).size() <= longest_code) add(id, "BillingReferenceCode", spot.commercial);
    add(data, "EventTitle", title.empty() ? spot.commercial : title);
    add_details(add(add(add(data, "PrimaryEvent"), "NonProgramEvent"), "Details"), spot);
    add_start(add(data, "StartDateTime"), spot.start);
    add_length(add(add(data, "LengthOption"), "Duration"), spot.end - spot.start);
    add(data, "StartMode", position > 0 && slot.spots[position - 1].end == spot.start ? "Follow" : "Fixed");
    add(data, "EndMode", "Duration");
    add(add(data, "EventNotes"), "EventNote", "Break " + slot.id);

    const pugi::xml_node content = add(event, "Content");
    const std::string house_number = meta_text(spot.meta, "house_number");
    add(add(content, "ContentId"), "HouseNumber", house_number.empty() ? spot.commercial : house_number);
    if (!title.empty()) add(content, "Name", title);
  }

  static void add_details(pugi::xml_node details, const SpotView& spot) {
    add(details, "AdType", "General");
    add(details, "SpotType", "Standard");
    const std::string advertiser = meta_text(spot.meta, "advertiser");
    if (!advertiser.empty()) add(add(details, "Advertiser"), "AdvertiserName", advertiser);
    if (spot.make_good) add(details, "MakeGoodFlag", "true");
  }

  void add_start(pugi::xml_node parent, Time start) const {
    const WallTime wall = clock_.zone.wall_time(start);
    const Length since_midnight = wall - std::chrono::floor<std::chrono::days>(wall);
    // Timecode at 23.976 cannot drop frames, so it does not keep to the time of day.
    const bool drifts = clock_.frame_rate && clock_.frame_rate->slowed && !clock_.frame_rate->can_drop_frames();
    const pugi::xml_node timecode = drifts ? pugi::xml_node{} : add_timecode(parent, "SmpteDateTime", since_midnight);
    if (timecode.empty()) {
      add(parent, "UtcDateTime", format_time(start));
      return;
    }
    set(timecode, "broadcastDate", format_date(wall));
    set(timecode, "utcStartofBroadcastDay", format_time(start - since_midnight));  // Tells a repeated hour apart.
  }

  void add_length(pugi::xml_node parent, Length length) const {
    if (add_timecode(parent, "SmpteDuration", length).empty())
      add(parent, "UtcDuration", "PT" + format_seconds(length) + 'S');
  }

  // Adds nothing without a frame rate, or past the 23:59:59 at which BXF's timecodes end.
  pugi::xml_node add_timecode(pugi::xml_node parent, const char* name, Length length) const {
    if (!clock_.frame_rate || length >= std::chrono::days{1}) return {};
    const std::string timecode = format_timecode(length, *clock_.frame_rate);
    if (timecode.starts_with("24")) return {};
    const pugi::xml_node element = add(parent, name);
    set(element, "frameRate", format_frame_rate(*clock_.frame_rate));
    add(element, "SmpteTimeCode", timecode);
    return element;
  }

  const BxfClock& clock_;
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
