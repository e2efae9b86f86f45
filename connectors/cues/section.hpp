#pragma once

#include <array>
#include <boost/crc.hpp>
#include <cstdint>
#include <ratio>
#include <string_view>

#include "messages/event.hpp"

// The constants of a splice_info_section.
namespace spotplan::scte35 {

inline constexpr unsigned table_id = 0xfc;
inline constexpr unsigned splice_insert = 0x05;
inline constexpr unsigned time_signal = 0x06;
inline constexpr unsigned unstated_length = 0xfff;  // Of the command, from older encoders.
inline constexpr unsigned segmentation_tag = 0x02;
inline constexpr std::uint32_t standard_identifier = 0x43554549;  // "CUEI"
inline constexpr std::size_t checksum_bytes = 4;

using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, 90'000>>;

// The segmentation type that starts each kind. The next one ends it.
struct SegmentationStart {
  unsigned type;
  CueSignal::Kind kind;
};
inline constexpr std::array<SegmentationStart, 5> segmentation_starts{{
    {0x22, CueSignal::Kind::break_segment},
    {0x30, CueSignal::Kind::advertisement},          // The provider's
    {0x32, CueSignal::Kind::advertisement},          // and the distributor's.
    {0x34, CueSignal::Kind::placement_opportunity},  // Likewise.
    {0x36, CueSignal::Kind::placement_opportunity},
}};

// CRC-32/MPEG-2. It is zero over a section that ends in its own checksum.
inline std::uint32_t checksum_of(std::string_view bytes) {
  boost::crc_optimal<32, 0x04c11db7, 0xffffffff, 0, false, false> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

}  // namespace spotplan::scte35
