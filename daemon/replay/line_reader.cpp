#include "replay/line_reader.hpp"

#include <cerrno>
#include <iostream>
#include <iterator>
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

bool LineReader::read_more() {
  std::istream& in = path_ == "-" ? std::cin : file_;
  std::string bytes;
  if (!std::getline(in, bytes)) {
    if (in.bad()) throw UnreadableFile(path_, errno);
    return false;
  }
  // UTF-16 and UTF-32 cannot be cut at a byte, so they are decoded whole.
  const bool is_wide = number_ == 0 && (bytes.substr(0, 4).find('\0') != std::string::npos ||
                                        bytes.starts_with("\xff\xfe") || (bytes.empty() && in.peek() == 0));
  if (!in.eof()) bytes += '\n';
  if (is_wide) bytes.append(std::istreambuf_iterator<char>{in}, {});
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
