#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "messages/event.hpp"

// The part of SCTE 35 that concerns breaks. Debian's biTStream is not used, as it has no segmentation descriptors.
namespace spotplan {

// Reads a splice_info_section in base64 or hex. Throws InputError, also if it is encrypted, cut off or has a wrong
// checksum. What ends comes first, then what starts, and of each the widest kind first: whatever the order of its
// descriptors, a message that starts both a break and its first advertisement starts the break.
std::vector<CueSignal> decode_scte35(std::string_view text);

// In base64: an immediate splice_insert for the kind `splice`, else a time_signal.
std::string encode_scte35(const CueSignal& signal);

}  // namespace spotplan
