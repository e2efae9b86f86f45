#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"

// CCMS is the fixed-width format of cable inserters: a .SCH file for each channel and calendar day, which comes back
// as a .VER file with the outcomes filled in.
namespace spotplan {

struct CcmsLine {
  int line = 0;
  bool skips_break = false;  // NUL: the inserter lets the cue pass.
  WallTime time;
  Length window_start{};  // Since midnight. A cue within the window plays its next break.
  Length window_length{};
  int break_number = 1;  // In the window.
  int position = 1;
  Length length{};
  bool has_aired_length = false;
  std::string spot_id;  // The film's, as 11 characters.
  std::string status = "0000";
  std::string advertiser;
  std::string title;
  bool is_fill = false;
  std::string reference;  // In the user's own field: see `spot_reference`.
};

std::string format_ccms_line(const CcmsLine& line);
// Lines have no year, so their dates are those nearest to `near`. Throws SyntaxError.
CcmsLine parse_ccms_line(std::string_view text, int line, Date near);
std::string window_text(const CcmsLine& line);  // "2000 0100"
bool read_window(std::string_view text, CcmsLine& line);

// The house number, or else the copy's id, or else `id`, with zeros in front. It may be too long for its field.
std::string ccms_spot_id(const std::string& meta, const std::string& copy, const std::string& id);
bool is_ccms_spot_id(std::string_view id);
// Names one commercial in one break, so that an old report never matches the make-good that it caused.
std::string spot_reference(std::string_view commercial, std::string_view break_id);

// CCHHH, the numbers of network and headend: `meta.ccms_id` of one of its breaks, or its own name. Else empty.
std::string ccms_id_of(const ChannelView& channel);
bool is_ccms_id(std::string_view text);

}  // namespace spotplan
