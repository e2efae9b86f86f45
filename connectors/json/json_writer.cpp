#include "json/json_writer.hpp"

#include <algorithm>

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr auto needs_no_escape = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };

std::string escaped(std::string_view character) {
  const auto byte = static_cast<unsigned char>(character.front());
  if (byte == '"' || byte == '\\') return {'\\', character.front()};
  if (byte == '\n') return "\\n";
  if (byte == '\t') return "\\t";
  if (byte == '\r') return "\\r";
  if (byte >= ' ') return std::string{character};
  constexpr std::string_view digits = "0123456789abcdef";
  return {'\\', 'u', '0', '0', digits[byte / 16], digits[byte % 16]};
}

}  // namespace

void JsonWriter::separate() {
  if (after_value_) json_ += ',';
  after_value_ = true;
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  separate();
  json_ += json;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  if (json_.empty()) json_.reserve(256);  // Enough for most records.
  separate();
  json_ += bracket;
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  json_ += bracket;
  after_value_ = true;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  json_ += ':';
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  separate();
  json_ += '"';
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, needs_no_escape) - text.begin());
    json_ += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const std::size_t size = utf8_size(text);
    json_ += size == 0 ? "\ufffd" : escaped(text.substr(0, size));
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  json_ += '"';
  return *this;
}

JsonWriter& JsonWriter::value(Time time) { return value(format_time(time)); }

JsonWriter& JsonWriter::value(Length length) { return raw(format_seconds(length)); }

JsonWriter& JsonWriter::value(const Node& node) {  // NOLINT(misc-no-recursion): the nesting is limited.
  if (node.kind == Node::Kind::null) return raw("null");
  if (node.kind == Node::Kind::text) return value(node.text);
  if (node.is_scalar() || node.kind == Node::Kind::json) return raw(node.text);
  const bool is_map = node.kind == Node::Kind::map;
  open(is_map ? '{' : '[');
  for (const Node& item : node.items) (is_map ? key(item.key) : *this).value(item);
  return close(is_map ? '}' : ']');
}

}  // namespace spotplan
