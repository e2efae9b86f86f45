#pragma once

#include <string>
#include <string_view>

#include "text/errors.hpp"

namespace spotplan {

class UnreadableFile : public InputError {
 public:
  UnreadableFile(const std::string& path, int error_number);
  UnreadableFile(const std::string& path, const std::string& cause);
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::string cause_;
};

inline constexpr std::size_t max_file_bytes = std::size_t{128} << 20;

// The bytes of a file, or of standard input for "-". Throws UnreadableFile, also past `max_file_bytes`.
std::string read_bytes(const std::string& path);

// What messages call the file.
std::string display_name(const std::string& path);

struct DecodedText {
  std::string text;            // UTF-8 with "\n" line ends, and no byte-order mark.
  int first_guessed_line = 0;  // Not 0 when Windows-1252 was assumed, because the bytes are not UTF-8.
};

// A byte-order mark outranks `encoding`, which may be empty. Throws SyntaxError.
DecodedText decode_text(std::string bytes, const std::string& encoding = {});

int line_at(std::string_view text, std::size_t offset);

}  // namespace spotplan
