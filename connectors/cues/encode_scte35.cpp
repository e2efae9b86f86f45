#include <algorithm>

#include "cues/byte_text.hpp"
#include "cues/scte35.hpp"
#include "cues/section.hpp"

namespace spotplan {
namespace {

template <std::size_t Count>
std::string big_endian(std::uint64_t value) {
  std::string bytes(Count, '\0');
  for (std::size_t k = 0; k < Count; ++k) bytes[Count - 1 - k] = static_cast<char>(value >> (8 * k) & 0xffU);
  return bytes;
}

std::uint64_t ticks_of(Length length) { return static_cast<std::uint64_t>(scte35::Ticks{length}.count()); }

// Reserved bits are ones throughout.
std::string event_bytes(const CueSignal& signal) {
  return big_endian<4>(signal.event_id) + (signal.action == CueSignal::Action::cancel ? '\xff' : '\x7f');
}

std::string insert_command(const CueSignal& signal) {
  if (signal.action == CueSignal::Action::cancel) return event_bytes(signal);
  constexpr unsigned whole_programme_at_once = 0x5f;
  const unsigned flags =
      whole_programme_at_once | (signal.action == CueSignal::Action::out ? 0x80U : 0U) | (signal.duration ? 0x20U : 0U);
  constexpr std::uint64_t returns_by_itself = 0xfe'0000'0000;
  const std::string duration = signal.duration ? big_endian<5>(returns_by_itself | ticks_of(*signal.duration)) : "";
  return event_bytes(signal) + big_endian<1>(flags) + duration + big_endian<4>(0);
}

std::string segmentation_descriptor(const CueSignal& signal) {
  std::string body = big_endian<4>(scte35::standard_identifier) + event_bytes(signal);
  if (signal.action != CueSignal::Action::cancel) {
    const auto* start = std::ranges::find(scte35::segmentation_starts, signal.kind, &scte35::SegmentationStart::kind);
    body += signal.duration ? '\xff' + big_endian<5>(ticks_of(*signal.duration)) : "\xbf";
    body += big_endian<2>(0);  // No id of the content.
    body += big_endian<1>(start->type + (signal.action == CueSignal::Action::in ? 1 : 0)) + big_endian<2>(0);
  }
  return big_endian<1>(scte35::segmentation_tag) + big_endian<1>(body.size()) + body;
}

}  // namespace

std::string encode_scte35(const CueSignal& signal) {
  const bool is_splice = signal.kind == CueSignal::Kind::splice;
  const std::string command = is_splice ? insert_command(signal) : "\x7f";  // A time signal for now.
  const std::string descriptors = is_splice ? "" : segmentation_descriptor(signal);
  constexpr unsigned every_tier = 0xfff000;
  const std::string body = big_endian<7>(0) + big_endian<3>(every_tier | command.size()) +
                           big_endian<1>(is_splice ? scte35::splice_insert : scte35::time_signal) + command +
                           big_endian<2>(descriptors.size()) + descriptors;
  constexpr unsigned no_access_point = 0x3000;
  const std::string section =
      big_endian<1>(scte35::table_id) + big_endian<2>(no_access_point | (body.size() + scte35::checksum_bytes)) + body;
  return to_base64(section + big_endian<4>(scte35::checksum_of(section)));
}

}  // namespace spotplan
