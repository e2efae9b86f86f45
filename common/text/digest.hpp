#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace spotplan {

// 16 hex digits (FNV-1a, best mixed first). Unlike std::hash it is the same in every build, so ids can be made of it.
inline std::string stable_digest(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  hash ^= hash >> 32U;
  std::string digits;
  for (int k = 0; k < 16; ++k, hash >>= 4U) digits += "0123456789abcdef"[hash & 15U];
  return digits;
}

}  // namespace spotplan
