#include "json/parse_json.hpp"

#include <algorithm>
#include <boost/json/basic_parser_impl.hpp>
#include <functional>
#include <utility>

#include "document/text_file.hpp"
#include "document/tree_builder.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::string_view json_spaces = " \t\r\n";

// Boost.JSON's own tree has no lines, and keeps neither the spelling of a number nor a repeated key.
class JsonHandler {
 public:
  using Error = boost::json::error_code;
  using Text = boost::json::string_view;

  static constexpr std::size_t max_array_size = SIZE_MAX;
  static constexpr std::size_t max_object_size = SIZE_MAX;
  static constexpr std::size_t max_string_size = SIZE_MAX;
  static constexpr std::size_t max_key_size = SIZE_MAX;

  JsonHandler(int line, std::string_view text, std::size_t most_nesting, const Harvest* harvest)
      : tree_(most_nesting), harvest_(*harvest), unread_(text), line_(line) {}
  Node take() { return tree_.take(); }

  static bool on_document_begin(Error& /*error*/) { return true; }
  bool on_document_end(Error& /*error*/) { return complete = true; }
  static bool on_comment_part(Text /*text*/, Error& /*error*/) { return true; }
  static bool on_comment(Text /*text*/, Error& /*error*/) { return true; }

  bool on_array_begin(Error& /*error*/) { return open(Node::Kind::list); }
  bool on_object_begin(Error& /*error*/) { return open(Node::Kind::map); }
  bool on_array_end(std::size_t /*size*/, Error& /*error*/) { return close(); }
  bool on_object_end(std::size_t /*size*/, Error& /*error*/) { return close(); }

  bool on_key_part(Text text, std::size_t /*size*/, Error& /*error*/) { return append(next_.key, text); }
  bool on_key(Text text, std::size_t /*size*/, Error& /*error*/) { return append(next_.key, text); }
  bool on_string_part(Text text, std::size_t /*size*/, Error& /*error*/) { return append(next_.text, text); }
  bool on_string(Text text, std::size_t /*size*/, Error& /*error*/) { return leaf(Node::Kind::text, text); }
  bool on_number_part(Text text, Error& /*error*/) { return append(next_.text, text); }
  bool on_int64(std::int64_t /*value*/, Text text, Error& /*error*/) { return leaf(Node::Kind::number, text); }
  bool on_uint64(std::uint64_t /*value*/, Text text, Error& /*error*/) { return leaf(Node::Kind::number, text); }
  bool on_double(double /*value*/, Text text, Error& /*error*/) { return leaf(Node::Kind::number, text); }
  bool on_bool(bool value, Error& /*error*/) { return leaf(Node::Kind::boolean, value ? "true" : "false"); }
  bool on_null(Error& /*error*/) { return leaf(Node::Kind::null, ""); }

  bool complete = false;

 private:
  // The parser tells no positions, but text without escapes comes as a view of the input.
  bool append(std::string& to, Text text) {
    to.append(text.data(), text.size());
    if (std::less{}(unread_.data(), text.data()) && std::less{}(text.data(), unread_.data() + unread_.size())) {
      const auto passed = static_cast<std::size_t>(text.data() - unread_.data());
      line_ += line_at(unread_, passed) - 1;
      unread_.remove_prefix(passed);
    }
    return true;
  }

  bool leaf(Node::Kind kind, Text text) {
    append(next_.text, text);
    next_.kind = kind;
    next_.line = line_;
    tree_.add(std::move(next_));
    next_ = {};
    return true;
  }

  bool open(Node::Kind kind) {
    tree_.open({.kind = kind, .line = line_, .key = std::exchange(next_.key, {})});
    return true;
  }

  bool close() {
    Node& container = tree_.close();
    if (container.key.empty() && !container.items.empty()) container.line = container.items.front().line;
    const bool is_offered = harvest_ && tree_.depth() == 2 && container.kind == Node::Kind::map &&
                            tree_.innermost()->kind == Node::Kind::list;
    if (is_offered && harvest_(tree_.innermost()->key, container)) tree_.drop_last();
    return true;
  }

  TreeBuilder tree_;
  const Harvest& harvest_;
  Node next_;
  std::string_view unread_;  // No line end before it is left to count.
  int line_;
};

std::string_view hint_for(std::string_view before, std::string_view rest) {
  const bool closes = rest.starts_with('}') || rest.starts_with(']');
  if (closes && trimmed(before).ends_with(',')) return "; no comma may follow the last item";
  if (rest.starts_with('/') || rest.starts_with('#')) return "; JSON has no comments";
  if (rest.starts_with("NaN") || rest.starts_with("Infinity")) return "; JSON has no such number";
  if (rest.starts_with('\'') || rest.starts_with("\u201c")) return "; text needs plain double quotation marks";
  return "";
}

SyntaxError syntax_error_at(int first_line, std::string_view text, std::size_t at) {
  const int line = first_line + line_at(text, at) - 1;
  if (!is_utf8(text)) return {line, "not valid JSON: the text is not UTF-8"};
  if (at >= text.size()) return {line, "not valid JSON: the text ends too soon"};
  const std::size_t column = at - (text.substr(0, at).rfind('\n') + 1) + 1;
  const std::string_view rest = text.substr(at, std::min<std::size_t>(text.find('\n', at) - at, 20));
  return {line, "not valid JSON at column " + std::to_string(column) + ", before " +
                    in_quotes(rest).append(hint_for(text.substr(0, at), rest))};
}

}  // namespace

Node parse_next_json(std::string_view& text, int& line, std::size_t most_nesting, const Harvest& harvest) {
  if (text.find_first_not_of(json_spaces) == text.npos) throw SyntaxError(line, "not valid JSON: it is empty");
  boost::json::parse_options options;
  options.max_depth = most_nesting + 1;  // The tree refuses first, and names the limit.
  boost::json::basic_parser<JsonHandler> parser{options, line, text, most_nesting, &harvest};
  boost::json::error_code error;
  const std::size_t read = parser.write_some(false, text.data(), text.size(), error);
  if (error || !parser.handler().complete) throw syntax_error_at(line, text, read);
  const std::size_t next = std::min(text.find_first_not_of(json_spaces, read), text.size());
  line += line_at(text, next) - 1;
  text.remove_prefix(next);
  return parser.handler().take();
}

Node parse_json(std::string_view text, std::size_t most_nesting) {
  int line = 1;
  Node value = parse_next_json(text, line, most_nesting);
  if (!text.empty()) throw SyntaxError(line, "not valid JSON: " + in_quotes(text) + " follows the value");
  return value;
}

}  // namespace spotplan
