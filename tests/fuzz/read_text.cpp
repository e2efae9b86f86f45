#include <stdexcept>

#include "cues/byte_text.hpp"
#include "cues/scte35.hpp"
#include "cues/section.hpp"
#include "http/request_target.hpp"
#include "readers.hpp"
#include "records/event_json.hpp"
#include "settings/describe.hpp"
#include "settings/load.hpp"
#include "text/parse_calendar.hpp"

namespace spotplan::fuzz {

void values(std::string_view input) {
  if (input.empty()) return;
  const std::string_view text = input.substr(1);
  static const Reading reading{.time_zone = TimeZone{"America/Santiago"}, .frame_rate = FrameRate{30, true}};
  switch (input.front()) {
    case 't':
      std::ignore = parse_time_or_date(text, reading, DayEdge::end);
      break;
    case 'l':
      std::ignore = parse_spot_length(text, reading) + parse_length(text, reading);
      break;
    case 'd':
      std::ignore = parse_weekdays(text);
      break;
    case 'p':
      std::ignore = parse_daypart(text);
      break;
    case 'a':
      std::ignore = parse_listen_address(text);
      break;
    default:
      std::ignore = path_of_target(text);
  }
}

// What is taken must read back as it is written, since `send` and the state rely on that.
void events(std::string_view input) {
  const DecodedEvent first = decode_event(input, {.frame_rate = FrameRate{30, true}});
  if (std::holds_alternative<Rejection>(first)) return;
  const std::string written = encode_event(std::get<Event>(first));
  const DecodedEvent second = decode_event(written, {});
  if (const auto* rejection = std::get_if<Rejection>(&second)) throw std::logic_error(rejection->detail);
  if (encode_event(std::get<Event>(second)) != written) throw std::logic_error("it changed: " + written);
}

// Chance would never find a right checksum, so all but text gets one, and a header.
void cues(std::string_view input) {
  if (input.starts_with('/') || input.starts_with("fc")) {
    std::ignore = decode_scte35(input);
    return;
  }
  const std::size_t length = input.size() + scte35::checksum_bytes;
  std::string section{'\xfc', static_cast<char>(length >> 8U), static_cast<char>(length)};
  section += input;
  const std::uint32_t checksum = scte35::checksum_of(section);
  for (const unsigned shift : {24U, 16U, 8U, 0U}) section += static_cast<char>(checksum >> shift);
  std::ignore = decode_scte35(to_base64(section));
}

void settings(std::string_view input) { std::ignore = describe(parse_settings(input, "fuzz.yaml")); }

}  // namespace spotplan::fuzz
