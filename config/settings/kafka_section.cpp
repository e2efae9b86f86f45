#include "settings/kafka_section.hpp"

#include <set>

namespace spotplan {
namespace {

std::string filled_text_of(const Node& node) {
  if (trimmed(text_of(node)).empty()) throw InputError("must not be empty");
  return std::string{trimmed(node.text)};
}

std::string brokers_of(const Node& node) {
  if (node.kind != Node::Kind::list || node.items.empty()) return filled_text_of(node);
  std::vector<std::string> brokers(node.items.size());
  std::ranges::transform(node.items, brokers.begin(), filled_text_of);
  return joined(brokers, ",");
}

std::string topic_name_of(const Node& node) {
  const std::string name = filled_text_of(node);
  const auto is_legal = [](char c) { return is_letter(c) || is_digit(c) || c == '.' || c == '_' || c == '-'; };
  if (name.size() > 249 || name == "." || name == ".." || !std::ranges::all_of(name, is_legal)) {
    throw InputError(in_quotes(name) + " is not a topic name: Kafka allows up to 249 letters, digits and . _ -");
  }
  return name;
}

void read_topics(Fields& fields, TopicSettings& topics) {
  const Choices<std::string*, 4> roles{{{"events", &topics.events},
                                        {"schedules", &topics.schedules},
                                        {"state", &topics.state},
                                        {"rejected", &topics.rejected}}};
  std::multiset<std::string> names;
  for (const auto& [role, name] : roles) {
    fields.read(role, *name, topic_name_of);
    names.insert(*name);
  }
  for (const auto& [role, name] : roles) {
    if (fields.object().find(role) != nullptr && names.count(*name) > 1) {
      fields.error(role, in_quotes(*name) + " is used twice; the four topics must differ");
    }
  }
}

// No message repeats the value: it may be a password.
KafkaProperty property_of(const Node& node) {
  if (node.is_scalar()) return {KafkaProperty::Source::literal, node.text};
  if (node.items.size() == 1) {
    if (const Node* file = node.find("file")) return {KafkaProperty::Source::file, filled_text_of(*file)};
    if (const Node* name = node.find("credential")) {
      if (name->text.find('/') != std::string::npos) throw InputError("a credential has a name, not a path");
      return {KafkaProperty::Source::credential, filled_text_of(*name)};
    }
  }
  throw InputError("must be a value, {file: PATH} or {credential: NAME}");
}

}  // namespace

void read_kafka(Fields& fields, KafkaSettings& kafka) {
  fields.read("brokers", kafka.brokers, brokers_of);
  fields.read("group", kafka.group, filled_text_of);
  fields.section("topics", [&](Fields& topics) { read_topics(topics, kafka.topics); });
  fields.read("partitions", kafka.partitions, [](const Node& node) {
    return static_cast<int>(whole_of(node, {1, 10'000}));
  });
  fields.section("properties", [&](Fields& properties) {
    properties.each([&](const Node& node) {
      KafkaProperty& property = kafka.properties[node.key] = property_of(node);
      property.place = properties.place_of(node);
    });
  });
}

}  // namespace spotplan
