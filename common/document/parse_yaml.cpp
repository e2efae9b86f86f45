#include "document/parse_yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <utility>

#include "document/problems.hpp"
#include "document/text_file.hpp"
#include "document/tree_builder.hpp"
#include "text/clock_text.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// Only what JSON would take, so that a house number such as 007 stays text.
bool is_json_number(std::string_view text) {
  take_one_of(text, "-");
  const std::size_t point = text.find('.');
  const std::string_view whole = text.substr(0, point);
  return all_digits(whole) && (whole.size() == 1 || whole[0] != '0') &&
         (point == text.npos || all_digits(text.substr(point + 1)));
}

Node::Kind kind_of_plain(std::string_view text) {
  if (text == "true" || text == "false") return Node::Kind::boolean;
  return is_json_number(text) ? Node::Kind::number : Node::Kind::text;
}

struct Extent {
  std::size_t bytes = 0;
  std::size_t depth = 0;
};

Extent extent_of(const Node& node) {  // NOLINT(misc-no-recursion): the nesting is limited.
  Extent extent{sizeof node + node.key.size() + node.text.size(), 0};
  for (const Node& item : node.items) {
    const Extent inner = extent_of(item);
    extent = {extent.bytes + inner.bytes, std::max(extent.depth, inner.depth + 1)};
  }
  return extent;
}

void resolve_merge_key(Node& map) {
  const auto merge = std::ranges::find(map.items, "<<", &Node::key);
  if (merge == map.items.end() || merge->is_scalar()) return;
  std::vector<Node> sources(1);
  sources.front() = std::move(*merge);
  if (sources.front().kind == Node::Kind::list) sources = std::exchange(sources.front().items, {});
  map.items.erase(merge);
  std::set<std::string> keys;
  for (const Node& item : map.items) keys.insert(item.key);
  for (Node& source : sources) {
    for (Node& item : source.items) {
      if (keys.insert(item.key).second) map.items.push_back(std::move(item));
    }
  }
}

class YamlHandler : public YAML::EventHandler {
 public:
  explicit YamlHandler(std::size_t* copied_bytes) : copied_bytes_(copied_bytes) {}
  Node take() { return tree_.take(); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { leaf({.line = mark.line + 1}, anchor); }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& text) override {
    leaf({.kind = tag == "?" ? kind_of_plain(text) : Node::Kind::text, .line = mark.line + 1, .text = text}, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto named = anchored_.find(anchor);
    if (named == anchored_.end()) throw SyntaxError(mark.line + 1, "an alias refers to the value that holds it");
    leaf(copy_of(named->second, mark.line + 1), YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open({.kind = Node::Kind::list, .line = mark.line + 1}, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open({.kind = Node::Kind::map, .line = mark.line + 1}, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  // A few lines of aliases of aliases can stand for gigabytes.
  Node copy_of(const Node& node, int line) {
    constexpr std::size_t most_megabytes = 256;
    const Extent extent = extent_of(node);
    *copied_bytes_ += extent.bytes;
    if (*copied_bytes_ > most_megabytes << 20U || extent.depth + tree_.depth() > max_nesting) {
      throw LimitError(line, "the aliases expand to too much: the limits are " + std::to_string(most_megabytes) +
                                 " MB and a nesting of " + std::to_string(max_nesting));
    }
    return node;
  }

  bool wants_key() { return !key_ && tree_.innermost() != nullptr && tree_.innermost()->kind == Node::Kind::map; }

  Node under_its_key(Node node) {
    if (wants_key()) throw SyntaxError(node.line, "a key must be plain text");
    node.key = key_ ? key_->text : "";
    if (key_) node.line = key_->line;
    key_.reset();
    return node;
  }

  void leaf(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchored_[anchor] = node;
    if (wants_key() && node.is_scalar()) {
      key_ = std::move(node);
    } else {
      tree_.add(under_its_key(std::move(node)));
    }
  }

  void open(Node container, YAML::anchor_t anchor) {
    tree_.open(under_its_key(std::move(container)));
    anchors_.push_back(anchor);
  }

  void close() {
    Node& container = tree_.close();
    resolve_merge_key(container);
    if (anchors_.back() != YAML::NullAnchor) anchored_[anchors_.back()] = copy_of(container, container.line);
    anchors_.pop_back();
  }

  TreeBuilder tree_{max_nesting};
  std::optional<Node> key_;
  std::vector<YAML::anchor_t> anchors_;  // Of the open containers.
  std::map<YAML::anchor_t, Node> anchored_;
  std::size_t* copied_bytes_;  // In all the documents of the text.
};

// The parser holds all of a bracketed list as tokens, some hundred bytes each, before it passes on the first.
void refuse_too_large(std::string_view text) {
  constexpr std::ptrdiff_t most_marks = 1'500'000;
  if (text.size() > max_yaml_bytes) {
    throw LimitError(0, "it is over the limit of " + std::to_string(max_yaml_bytes >> 20U) + " MB for YAML; use JSON");
  }
  if (std::ranges::count_if(text, [](char c) { return c == '[' || c == '{' || c == ','; }) > most_marks) {
    throw LimitError(
        0, "it is over the limit of " + std::to_string(most_marks) + " commas and opening brackets for YAML; use JSON");
  }
}

std::string hint_for_line(std::string_view text, int line) {
  const std::vector<std::string_view> lines = split(text, "\n");
  const std::string_view content = line >= 0 && line < std::ssize(lines) ? lines[static_cast<std::size_t>(line)] : "";
  const bool has_tab = content.substr(0, content.find_first_not_of(" \t")).find('\t') != content.npos;
  if (const std::size_t at = text.find(":\u00a0"); at != text.npos && !has_tab) {
    return "; line " + std::to_string(line_at(text, at)) + " has a no-break space after its colon";
  }
  return has_tab ? "; indent with spaces, not tabs" : "";
}

}  // namespace

std::vector<Node> parse_yaml(std::string_view text) {
  refuse_too_large(text);
  std::size_t copied_bytes = 0;
  std::istringstream stream{std::string{text}};
  std::vector<Node> documents;
  try {
    YAML::Parser parser{stream};
    // yaml-cpp finds empty documents without end before a stray comma.
    for (std::size_t count = 0; count <= text.size(); ++count) {
      YamlHandler handler{&copied_bytes};
      if (!parser.HandleNextDocument(handler)) return documents;
      if (Node document = handler.take(); document.kind != Node::Kind::null) documents.push_back(std::move(document));
    }
  } catch (const YAML::Exception& error) {
    throw SyntaxError(error.mark.line + 1,
                      "not valid YAML: " + printable(error.msg) + hint_for_line(text, error.mark.line));
  }
  throw SyntaxError(0, "not valid YAML: there is a stray comma");
}

}  // namespace spotplan
