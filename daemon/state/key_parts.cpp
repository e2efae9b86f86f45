#include "state/key_parts.hpp"

#include <charconv>

namespace spotplan {

std::string encode_key_part(std::string_view text) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string part;
  part.reserve(text.size());
  for (std::size_t k = 0; k < text.size(); ++k) {
    const auto byte_at = [&](std::size_t at) { return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U; };
    // U+0080 to U+009F are control characters too, of two bytes each.
    const auto starts_wide_control = [&](std::size_t at) { return byte_at(at) == 0xc2 && byte_at(at + 1) >> 5U == 4; };
    const unsigned byte = byte_at(k);
    if (byte < ' ' || byte == 0x7f || byte == '/' || byte == '%' || starts_wide_control(k) ||
        (k > 0 && starts_wide_control(k - 1))) {
      part += {'%', digits[byte >> 4U], digits[byte & 15U]};
    } else {
      part += text[k];
    }
  }
  return part;
}

std::string decode_key_part(std::string_view part) {
  std::string text;
  for (; !part.empty(); part.remove_prefix(1)) {
    unsigned byte = 0;
    if (part.front() == '%' && part.size() > 2 &&
        std::from_chars(&part[1], &part[1] + 2, byte, 16).ptr == &part[1] + 2) {
      text += static_cast<char>(byte);
      part.remove_prefix(2);
    } else {
      text += part.front();
    }
  }
  return text;
}

}  // namespace spotplan
