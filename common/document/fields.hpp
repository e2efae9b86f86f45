#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/node.hpp"
#include "document/problems.hpp"
#include "spotplan/measures.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {

// Values from nodes. Each throws InputError with the cause; `Fields` adds the place.
const std::string& text_of(const Node& node);
bool flag_of(const Node& node);
std::int64_t whole_of(const Node& node, WholeRange range, const Reading& reading = {});
Time time_of(const Node& node, const Reading& reading = {});
Length length_of(const Node& node, const Reading& reading = {});
Length positive_length_of(const Node& node, const Reading& reading = {});
Length nonnegative_length_of(const Node& node, const Reading& reading = {});

template <class Value, std::size_t Count>
using Choices = std::array<std::pair<std::string_view, Value>, Count>;

template <class Value, std::size_t Count>
Value choice_of(const Node& node, const Choices<Value, Count>& choices) {
  const std::string word = lower_case(trimmed(text_of(node)));
  std::vector<std::string> names;
  for (const auto& [name, value] : choices) {
    if (name == word) return value;
  }
  for (const auto& choice : choices) names.emplace_back(choice.first);
  throw InputError(in_quotes(node.text) + " is not one of " + joined(names, ", "));
}

template <class Value, std::size_t Count>
std::string_view name_among(const Choices<Value, Count>& choices, Value value) {
  return std::ranges::find(choices, value, &std::pair<std::string_view, Value>::second)->first;
}

// Reads one object field by field, and notes each fault instead of stopping at it. The names that it is asked for
// are the known ones, so they must outlive it.
class Fields {
 public:
  // `prefix` goes before a field's name in messages, as in "kafka.topics.".
  Fields(const Node& object, Problems& problems, std::string prefix = {}, bool lenient = false);

  // Sets `target` to `convert(node)` if the field is there and not null. True if it did.
  template <class Target, class Convert>
  bool read(std::string_view name, Target& target, const Convert& convert) {
    const Node* node = take(name);
    return node != nullptr && attempt(*node, [&] { target = convert(*node); });
  }

  template <class Target, class Convert>
  bool require(std::string_view name, Target& target, const Convert& convert) {
    if (object_.find(name) == nullptr) error(name, "missing");
    return read(name, target, convert);
  }

  // As `read`, but null takes away the value that `target` had.
  template <class Value, class Convert>
  void read_or_clear(std::string_view name, std::optional<Value>& target, const Convert& convert) {
    if (entry(name) != nullptr && object_.find(name) == nullptr) target.reset();
    read(name, target, convert);
  }

  // Reads the object under `name`, if there is one, and refuses its unknown keys.
  void section(std::string_view name, const std::function<void(Fields&)>& read_section);

  void section_in(const Node& node, const std::string& name, const std::function<void(Fields&)>& read_section);
  // Likewise for each object of the list under `name`. A single object stands for a list of one.
  void sections(std::string_view name, const std::function<void(Fields&)>& read_section);

  // For an object whose keys are the user's own: calls `read_entry` with each, null or not.
  void each(const std::function<void(const Node&)>& read_entry);

  const Node* take(std::string_view name);  // Makes the name known.
  void error(std::string_view name, std::string cause);
  void past_limit(std::string_view name, std::string cause);
  void warn_of_term(std::string_view name, std::string cause);  // One that may not bind as its writer meant.

  // What `action` finds wrong is a warning that the value binds nothing, and so is a slip for a name that it asks for.
  template <class Action>
  void leniently(const Action& action) {
    lenient_ = true;
    action();
    lenient_ = false;
  }

  void refuse_unknown_keys();
  // Refuses only a key that looks like a slip for an absent one, and warns of the others.
  void refuse_misspelt_keys();

  [[nodiscard]] const Node& object() const { return object_; }
  [[nodiscard]] std::size_t error_count() const { return problems_.error_count(); }
  [[nodiscard]] std::string place_of(const Node& node) const;  // "FILE:LINE: "

 private:
  template <class Action>
  bool attempt(const Node& node, const Action& action) {
    try {
      if (node.kind == Node::Kind::fault) throw InputError(node.text);
      action();
      return true;
    } catch (const InputError& fault) {
      note(node, fault);
      return false;
    }
  }
  void note(const Node& node, const InputError& fault);
  void report(Problem problem);
  [[nodiscard]] int line_of(std::string_view name) const;
  [[nodiscard]] const Node* entry(std::string_view name) const;
  [[nodiscard]] std::vector<const Node*> unknown_entries() const;
  void refuse_repeated_keys();

  const Node& object_;
  Problems& problems_;
  std::string prefix_;
  std::vector<std::string_view> known_;
  std::vector<std::string_view> known_leniently_;
  bool all_known_ = false;
  bool lenient_ = false;
};

}  // namespace spotplan
