#include "cues/byte_text.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::optional<std::string> bytes_of_digits(const std::string& text, std::string_view digits, unsigned bits_each) {
  std::string bytes;
  std::size_t pending = 0;
  unsigned pending_bits = 0;
  for (const char c : text) {
    const std::size_t value = digits.find(c);
    if (value == std::string_view::npos) return std::nullopt;
    pending = pending << bits_each | value;
    pending_bits += bits_each;
    if (pending_bits < 8) continue;
    pending_bits -= 8;
    bytes += static_cast<char>(pending >> pending_bits & 0xffU);
  }
  return bytes;
}

}  // namespace

std::optional<std::string> from_hex(std::string_view text) {
  return bytes_of_digits(lower_case(text), "0123456789abcdef", 4);
}

std::optional<std::string> from_base64(std::string_view text) {
  std::string plain{text.substr(0, text.find_last_not_of('=') + 1)};
  std::ranges::replace(plain, '-', '+');
  std::ranges::replace(plain, '_', '/');
  return bytes_of_digits(plain, base64_digits, 6);
}

std::string to_base64(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    std::size_t bits = 0;
    for (std::size_t k = 0; k < 3; ++k)
      bits = bits << 8U | (k < group.size() ? static_cast<unsigned char>(group[k]) : 0U);
    for (std::size_t k = 0; k < 4; ++k) text += k <= group.size() ? base64_digits[bits >> (18 - 6 * k) & 0x3fU] : '=';
  }
  return text;
}

}  // namespace spotplan
