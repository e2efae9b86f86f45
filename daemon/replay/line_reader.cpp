#include "replay/line_reader.hpp"

#include <cerrno>
#include <iostream>
#include <sstream>
#include <utility>

#include "document/problems.hpp"
#include "document/text_file.hpp"
#include "text/words.hpp"

namespace spotplan {

LineReader::LineReader(const std::string& path, FileOptions options) : path_(path), options_(std::move(options)) {
  if (path == "-") return;
  file_.open(path, std::ios::binary);
  if (!file_) throw UnreadableFile(path, errno);
}

std::optional<std::string> LineReader::next() {
  if (lines_.empty() && !read_more()) return std::nullopt;
  std::string line = std::move(lines_.front());
  lines_.pop_front();
  ++number_;
  return line;
}

std::string LineReader::place() const { return printable(display_name(path_)) + ':' + std::to_string(number_); }

// Appends up to and with the end, or all that is left. False if nothing was.
bool LineReader::read_until(std::istream& in, std::optional<char> end, std::string& bytes) const {
  using Traits = std::char_traits<char>;
  if (in.peek() == Traits::eof()) {
    if (in.bad()) throw UnreadableFile(path_, errno);
    return false;
  }
  for (int next = in.rdbuf()->sbumpc(); next != Traits::eof(); next = in.rdbuf()->sbumpc()) {
    bytes += Traits::to_char_type(next);
    if (bytes.back() == end) break;
    if (bytes.size() > max_file_bytes) {
      throw UnreadableFile(path_, "a line, or a whole file in UTF-16 or UTF-32, is over the limit of " +
                                      std::to_string(max_file_bytes >> 20U) + " MiB");
    }
  }
  return true;
}

bool LineReader::read_more() {
  std::istream& in = path_ == "-" ? std::cin : file_;
  std::string bytes;
  if (!read_until(in, '\n', bytes)) return false;
  // UTF-16 and UTF-32 cannot be cut at a byte, so they are decoded whole.
  const bool is_wide = number_ == 0 && (bytes.substr(0, 4).find('\0') != std::string::npos ||
                                        bytes.starts_with("\xff\xfe") || (bytes == "\n" && in.peek() == 0));
  if (is_wide) read_until(in, std::nullopt, bytes);
  try {
    DecodedText decoded = decode_text(std::move(bytes), options_.encoding);
    std::istringstream text{std::move(decoded.text)};
    for (std::string line; std::getline(text, line);) lines_.push_back(std::move(line));
    if (lines_.empty()) lines_.emplace_back();
    if (decoded.first_guessed_line > 0 && !std::exchange(warned_of_guess_, true)) {
      options_.warn(printable(display_name(path_)) + ':' + std::to_string(number_ + decoded.first_guessed_line) +
                    ": the text is not UTF-8, so it is read as Windows-1252; --encoding names another");
    }
  } catch (const SyntaxError& error) {
    number_ += std::max(error.line(), 1);
    throw InputError(place() + ": " + error.what());
  }
  return true;
}

}  // namespace spotplan
