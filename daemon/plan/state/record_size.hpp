#pragma once

#include <cstddef>
#include <string_view>

namespace spotplan::running {

// A broker takes records of about 1,000,000 bytes. The lists in one leave this much room for its other fields.
inline constexpr std::size_t most_list_bytes = 950'000;

// As an element of a JSON list, at most.
inline std::size_t json_bytes(std::string_view text) {
  std::size_t bytes = 3;
  for (const unsigned char byte : text) bytes += byte < ' ' || byte == 0x7f ? 6 : byte == '"' || byte == '\\' ? 2 : 1;
  return bytes;
}

}  // namespace spotplan::running
