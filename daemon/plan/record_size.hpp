#pragma once

#include <string>
#include <string_view>

#include "spotplan/instance.hpp"

namespace spotplan::running {

// A broker takes records of about 1,000,000 bytes. The lists in one leave this much room for its other fields.
inline constexpr std::size_t most_list_bytes = 950'000;

// As an element of a JSON list, at most.
inline std::size_t json_bytes(std::string_view text) {
  std::size_t bytes = 3;
  for (const unsigned char byte : text) bytes += byte < ' ' || byte == 0x7f ? 6 : byte == '"' || byte == '\\' ? 2 : 1;
  return bytes;
}

inline std::size_t list_bytes(const Commercial& commercial) {
  std::size_t bytes = 0;
  for (const std::string& channel : commercial.channels) bytes += json_bytes(channel);
  for (const std::string& id : commercial.breaks) bytes += json_bytes(id);
  for (const int position : commercial.positions) bytes += std::to_string(position).size() + 1;
  return bytes;
}

}  // namespace spotplan::running
