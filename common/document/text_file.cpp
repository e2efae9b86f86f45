#include "document/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <system_error>

#include "document/problems.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using namespace std::string_view_literals;
using Signature = std::pair<std::string_view, std::string_view>;

constexpr std::array<Signature, 5> byte_order_marks{{{"\xef\xbb\xbf"sv, "UTF-8"},
                                                     {"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                     {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                     {"\xff\xfe"sv, "UTF-16LE"},
                                                     {"\xfe\xff"sv, "UTF-16BE"}}};

constexpr std::array<Signature, 3> not_text{
    {{"PK\x03\x04"sv, "a workbook or a zip file"},
     {"\xd0\xcf\x11\xe0"sv, "an old or encrypted Excel workbook: save it as .xlsx with no password, or as CSV"},
     {"\x1f\x8b"sv, "compressed: unpack it, or pipe it in with zcat FILE |"}}};

constexpr std::string_view mixed_text = "the file is UTF-8, but this line has a byte that is not; type the line again";

// What the first bytes say. Without a mark, UTF-16 shows by the zero byte in each ASCII character.
std::string marked_encoding(std::string_view bytes) {
  for (const auto& [mark, name] : byte_order_marks) {
    if (bytes.starts_with(mark)) return std::string{name};
  }
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return {};
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string converted(std::string& bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw SyntaxError(0, "the encoding " + in_quotes(encoding) + " is unknown; iconv --list names the known ones");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, iconv_close};
  std::string text(4 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t left = bytes.size();
  std::size_t room = text.size();
  iconv(converter.get(), &from, &left, &to, &room);
  iconv(converter.get(), nullptr, nullptr, &to, &room);
  text.resize(text.size() - room);
  if (left > 0 && bytes.starts_with("\ufeff")) throw SyntaxError(line_at(text, text.size()), std::string{mixed_text});
  if (left > 0) {
    throw SyntaxError(line_at(text, text.size()),
                      "the text is not " + encoding + "; name its encoding with --encoding");
  }
  return text;
}

void normalise_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] != '\r') {
      text[kept++] = text[k];
    } else if (text[k + 1] != '\n' && (text[k + 1] != '\r' || text[k + 2] != '\n')) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
  if (text.ends_with('\x1a')) text.pop_back();  // How DOS ended a file.
}

// Western words hardly ever have four accented letters in a row, or three and no others. Nor do they have the signs
// that Windows-1252 keeps where Shift JIS begins its kana and commonest kanji.
bool has_words_of_another_script(std::string_view bytes) {
  if (bytes.find_first_of("\x81\x83\x88\x8d\x8f\x90\x98\x9d") != bytes.npos) return true;
  const auto is_high = [](char c) { return static_cast<unsigned char>(c) >= 0x80 && c != '\xa0'; };
  for (std::size_t start = 0; start < bytes.size(); ++start) {
    std::size_t end = start;
    while (end < bytes.size() && is_high(bytes[end])) ++end;
    if (end - start >= 3) {
      const std::string_view run = bytes.substr(start, end - start);
      const bool is_in_word =
          (start > 0 && is_letter(bytes[start - 1])) || (end < bytes.size() && is_letter(bytes[end]));
      const bool is_ruled_line = run.find_first_not_of(run.front()) == run.npos;
      if (!is_ruled_line && (run.size() > 3 || !is_in_word)) return true;
    }
    start = end;
  }
  return false;
}

// The first line that is not UTF-8, or 0. Throws unless Windows-1252, which seldom spells a UTF-8 character by
// chance, is a fair guess.
int first_western_line(std::string_view bytes) {
  std::size_t first_stray = bytes.npos;
  std::size_t strays = 0;
  std::size_t characters = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t size = utf8_size(bytes.substr(at));
    if (size == 0 && strays++ == 0) first_stray = at;
    if (size > 1) ++characters;
    at += std::max<std::size_t>(size, 1);
  }
  if (strays == 0) return 0;
  const int line = line_at(bytes, first_stray);
  if (characters >= strays) throw SyntaxError(line, std::string{mixed_text});
  if (has_words_of_another_script(bytes)) {
    throw SyntaxError(line,
                      "the text is neither UTF-8 nor Western European; save it as UTF-8, or name its code page, "
                      "as in --encoding windows-1251");
  }
  return line;
}

}  // namespace

UnreadableFile::UnreadableFile(const std::string& path, int error_number)
    : UnreadableFile(path, std::generic_category().message(error_number)) {}

UnreadableFile::UnreadableFile(const std::string& path, const std::string& cause)
    : InputError("cannot read " + printable(display_name(path)) + ": " + cause), cause_(cause) {}

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_bytes(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened{path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                               std::fclose};
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw UnreadableFile(path, errno);
  std::string bytes;
  std::array<char, 65536> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file)) {
    if (bytes.size() + size > max_file_bytes) {
      throw UnreadableFile(path, "it is over the limit of " + std::to_string(max_file_bytes >> 20) + " MB for a file");
    }
    bytes.append(block.data(), size);
  }
  if (std::ferror(file) != 0) throw UnreadableFile(path, errno);
  return bytes;
}

DecodedText decode_text(std::string bytes, const std::string& encoding) {
  for (const auto& [signature, what] : not_text) {
    if (bytes.starts_with(signature)) throw SyntaxError(0, "this is not text but " + std::string{what});
  }
  std::string known = marked_encoding(bytes);
  if (known.empty()) known = encoding;
  DecodedText decoded{.first_guessed_line = known.empty() ? first_western_line(bytes) : 0};
  if (decoded.first_guessed_line > 0) known = "windows-1252";
  decoded.text = known.empty() ? std::move(bytes) : converted(bytes, known);
  std::size_t marks = 0;
  while (std::string_view{decoded.text}.substr(marks).starts_with("\ufeff")) marks += 3;
  decoded.text.erase(0, marks);
  normalise_line_ends(decoded.text);
  return decoded;
}

int line_at(std::string_view text, std::size_t offset) {
  text = text.substr(0, offset);
  int line = 1;
  for (std::size_t at = text.find('\n'); at != text.npos; at = text.find('\n', at + 1)) ++line;
  return line;
}

}  // namespace spotplan
