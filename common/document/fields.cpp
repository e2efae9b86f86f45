#include "document/fields.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace spotplan {
namespace {

// A number of JSON or YAML has a decimal point, whatever the file's text uses.
Reading reading_for(const Node& node, const Reading& reading) {
  return {.time_zone = reading.time_zone,
          .frame_rate = reading.frame_rate,
          .date_order = reading.date_order,
          .day_start = reading.day_start,
          .decimal_mark = node.kind == Node::Kind::number ? DecimalMark::point : reading.decimal_mark};
}

// In {password:secret} the value is part of the key, and must not get into a message.
std::string key_alone(const Node& node) {
  const std::size_t colon = node.kind == Node::Kind::null ? node.key.find_first_of(":=") : std::string::npos;
  return colon == std::string::npos ? node.key : node.key.substr(0, colon + 1) + "...";
}

}  // namespace

const std::string& text_of(const Node& node) {
  if (node.kind != Node::Kind::text && node.kind != Node::Kind::number) {
    throw InputError("must be text or a number, not " + std::string{node.kind_name()});
  }
  return node.text;
}

bool flag_of(const Node& node) {
  const std::string word = lower_case(trimmed(node.text));
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  throw InputError("must be true or false");
}

std::int64_t whole_of(const Node& node, WholeRange range, const Reading& reading) {
  return parse_whole(text_of(node), range, reading_for(node, reading).decimal_mark);
}

Time time_of(const Node& node, const Reading& reading) { return parse_time(text_of(node), reading_for(node, reading)); }

Length length_of(const Node& node, const Reading& reading) {
  return parse_length(text_of(node), reading_for(node, reading));
}

Length positive_length_of(const Node& node, const Reading& reading) {
  const Length length = length_of(node, reading);
  if (length <= Length{}) throw InputError("must be greater than zero (1 ms or more), not " + in_quotes(node.text));
  return length;
}

Length nonnegative_length_of(const Node& node, const Reading& reading) {
  const Length length = length_of(node, reading);
  if (length < Length{}) throw InputError("must not be negative, as " + in_quotes(node.text) + " is");
  return length;
}

Fields::Fields(const Node& object, Problems& problems, std::string prefix, bool lenient)
    : object_(object), problems_(problems), prefix_(std::move(prefix)), lenient_(lenient) {
  known_.reserve(24);
  refuse_repeated_keys();
}

void Fields::section(std::string_view name, const std::function<void(Fields&)>& read_section) {
  if (const Node* node = take(name)) section_in(*node, std::string{name}, read_section);
}

void Fields::sections(std::string_view name, const std::function<void(Fields&)>& read_section) {
  const Node* node = take(name);
  if (node == nullptr) return;
  if (node->kind != Node::Kind::list) return section_in(*node, std::string{name}, read_section);
  std::size_t index = 0;
  for (const Node& item : node->items) {
    section_in(item, std::string{name} + '[' + std::to_string(index++) + ']', read_section);
  }
}

void Fields::section_in(const Node& node, const std::string& name, const std::function<void(Fields&)>& read_section) {
  if (node.kind == Node::Kind::fault) return report({node.line, prefix_ + name, node.text});
  if (node.kind != Node::Kind::map) {
    return report({node.line, prefix_ + name, "must hold keys with values, not " + std::string{node.kind_name()}});
  }
  Fields inner{node, problems_, prefix_ + name + '.', lenient_};
  read_section(inner);
  inner.refuse_unknown_keys();
}

void Fields::each(const std::function<void(const Node&)>& read_entry) {
  all_known_ = true;
  for (const Node& item : object_.items) attempt(item, [&] { read_entry(item); });
}

const Node* Fields::take(std::string_view name) {
  (lenient_ ? known_leniently_ : known_).push_back(name);
  return object_.find(name);
}

void Fields::error(std::string_view name, std::string cause) {
  report({line_of(name), prefix_ + std::string{name}, std::move(cause)});
}

void Fields::past_limit(std::string_view name, std::string cause) {
  report({line_of(name), prefix_ + std::string{name}, std::move(cause), true});
}

void Fields::warn_of_term(std::string_view name, std::string cause) {
  problems_.term_warning({line_of(name), prefix_ + std::string{name}, std::move(cause)});
}

void Fields::report(Problem problem) {
  if (!lenient_) return problems_.error(std::move(problem));
  problem.cause += "; it binds nothing";
  problems_.term_warning(std::move(problem));
}

int Fields::line_of(std::string_view name) const {
  const Node* node = entry(name);
  return (node != nullptr ? *node : object_).line;
}

std::string Fields::place_of(const Node& node) const {
  return Problem{.line = node.line, .file = problems_.file()}.sentence();
}

void Fields::note(const Node& node, const InputError& fault) {
  report({node.line, prefix_ + key_alone(node), fault.what(), dynamic_cast<const LimitError*>(&fault) != nullptr});
}

const Node* Fields::entry(std::string_view name) const {
  const auto item = std::ranges::find(object_.items, name, &Node::key);
  return item == object_.items.end() ? nullptr : &*item;
}

std::vector<const Node*> Fields::unknown_entries() const {
  std::vector<const Node*> unknown;
  if (all_known_) return unknown;
  for (const Node& item : object_.items) {
    const auto is_in = [&](const auto& names) { return std::ranges::find(names, item.key) != names.end(); };
    if (!is_in(known_) && !is_in(known_leniently_)) unknown.push_back(&item);
  }
  return unknown;
}

void Fields::refuse_repeated_keys() {
  std::vector<const Node*> by_key;
  by_key.reserve(object_.items.size());
  for (const Node& item : object_.items) by_key.push_back(&item);
  std::ranges::sort(by_key, {}, [](const Node* item) { return std::pair{std::string_view{item->key}, item->line}; });
  for (std::size_t k = 1; k < by_key.size(); ++k) {
    if (by_key[k]->key == by_key[k - 1]->key) report({by_key[k]->line, prefix_ + by_key[k]->key, "given twice"});
  }
}

void Fields::refuse_unknown_keys() {
  for (const Node* item : unknown_entries()) {
    const std::string nearest{nearest_word(item->key, lenient_ ? known_leniently_ : known_)};
    report({item->line, prefix_ + key_alone(*item),
            "unknown key; the nearest known key is " + printable(prefix_) + nearest});
  }
}

void Fields::refuse_misspelt_keys() {
  const std::vector<const Node*> unknown = unknown_entries();
  if (unknown.empty()) return;
  const auto absent_of = [&](std::vector<std::string_view> names) {
    std::erase_if(names, [&](std::string_view name) { return entry(name) != nullptr; });
    return names;
  };
  const std::vector<std::string_view> absent = absent_of(known_);
  const std::vector<std::string_view> absent_lenient = absent_of(known_leniently_);
  for (const Node* item : unknown) {
    if (const auto meant = misspelling_of(item->key, absent)) {
      problems_.error({item->line, prefix_ + item->key, "unknown field; did you mean " + std::string{*meant} + '?'});
    } else if (const auto term = misspelling_of(item->key, absent_lenient)) {
      problems_.term_warning(
          {item->line, item->key, "unknown field, ignored; did you mean " + std::string{*term} + '?'});
    } else {
      problems_.warning({item->line, item->key, "unknown field, ignored; keep data of your own in meta"});
    }
  }
}

}  // namespace spotplan
