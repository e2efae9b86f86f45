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

// Appends to the bytes, line ends included. False if nothing was left.
bool LineReader::read(std::istream& in, Extent extent, std::string& bytes) const {
  const std::size_t before = bytes.size();
  std::string block(4096, '\0');
  for (bool goes_on = true; goes_on;) {
    in.getline(block.data(), std::ssize(block));
    if (in.bad()) throw UnreadableFile(path_, errno);
    const bool has_line_end = in.good();
    bytes.append(block, 0, static_cast<std::size_t>(in.gcount()));
    if (has_line_end) bytes.back() = '\n';
    if (bytes.size() > max_file_bytes) {
      throw UnreadableFile(path_, "a line, or a whole file in UTF-16 or UTF-32, is over the limit of " +
                                      std::to_string(max_file_bytes >> 20U) + " MiB");
    }
    goes_on = !in.eof() && !(has_line_end && extent == Extent::line);
    if (!in.eof()) in.clear();
  }
  return bytes.size() > before;
}

bool LineReader::read_more() {
  std::istream& in = path_ == "-" ? std::cin : file_;
  std::string bytes;
  if (!read(in, Extent::line, bytes)) return false;
  // UTF-16 and UTF-32 cannot be cut at a byte, so they are decoded whole.
  const bool is_wide = number_ == 0 && (bytes.substr(0, 4).find('\0') != std::string::npos ||
                                        bytes.starts_with("\xff\xfe") || (bytes == "\n" && in.peek() == 0));
  if (is_wide) read(in, Extent::rest, bytes);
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
