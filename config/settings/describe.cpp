#include "settings/describe.hpp"

#include <yaml-cpp/emitter.h>

#include "settings/log_names.hpp"
#include "settings/plan_fields.hpp"
#include "settings/secrets.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

class SettingsWriter {
 public:
  std::string write(const Settings& settings) {
    yaml_.SetNullFormat(YAML::LowerNull);
    yaml_ << YAML::BeginMap;
    section("kafka", [&] { write_kafka(settings.kafka); });
    write_plan(settings.every_plan);
    each("plans", settings.plans,
         [&](const std::string& name, const PlanSettings& plan) { section(name, [&] { write_plan(plan); }); });
    section("limits", [&] { put("plans", settings.limits.plans); });
    section("log", [&] {
      put("level", std::string{name_among(log_levels, settings.log.level)});
      put("format", std::string{name_among(log_formats, settings.log.format)});
    });
    section("http", [&] { put("listen", settings.http.listen ? address_text(*settings.http.listen) : ""); });
    yaml_ << YAML::EndMap;
    return std::string{yaml_.c_str()} + '\n';
  }

 private:
  static std::string address_text(const ListenAddress& address) {
    const bool is_ipv6 = address.host.find(':') != std::string::npos;
    return (is_ipv6 ? '[' + address.host + ']' : address.host) + ':' + std::to_string(address.port);
  }

  template <class Value>
  void put(const std::string& key, const Value& value) {
    write_text(key);
    if constexpr (std::is_same_v<Value, std::string>) {
      write_text(value);
    } else {
      yaml_ << value;
    }
  }

  void section(const std::string& key, const std::function<void()>& write_keys,
               YAML::EMITTER_MANIP style = YAML::Block) {
    write_text(key);
    yaml_ << style << YAML::BeginMap;
    write_keys();
    yaml_ << YAML::EndMap;
  }

  template <class Map, class Write>
  void each(const std::string& key, const Map& entries, const Write& write_entry) {
    const auto write_all = [&] {
      for (const auto& [name, value] : entries) write_entry(name, value);
    };
    section(key, write_all, entries.empty() ? YAML::Flow : YAML::Block);
  }

  void write_kafka(const KafkaSettings& kafka) {
    put("brokers", kafka.brokers);
    put("group", kafka.group);
    section("topics", [&] {
      put("events", kafka.topics.events);
      put("schedules", kafka.topics.schedules);
      put("state", kafka.topics.state);
      put("rejected", kafka.topics.rejected);
    });
    put("partitions", kafka.partitions);
    each("properties", kafka.properties, [&](const std::string& name, const KafkaProperty& property) {
      if (property.source == KafkaProperty::Source::literal) {
        put(name, is_secret_property(name) ? "(hidden)" : property.text);
      } else {
        const std::string source = property.source == KafkaProperty::Source::file ? "file" : "credential";
        section(
            name, [&] { put(source, property.text); }, YAML::Flow);
      }
    });
  }

  void write_plan(const PlanSettings& plan) {
    yaml_ << "planning";
    write_node(object_of(planning_fields(), plan.planning, Style::for_people));
    yaml_ << "solver";
    write_node(object_of(solver_fields(), plan.solver, Style::for_people));
  }

  void write_node(const Node& node) {  // NOLINT(misc-no-recursion): as deep as the tables.
    if (node.kind == Node::Kind::null) {
      yaml_ << YAML::Null;
    } else if (node.is_scalar()) {
      write_text(node.text);
    } else {
      const bool is_map = node.kind == Node::Kind::map;
      const bool fits_a_line = node.items.empty() || (!is_map && node.items.front().is_scalar());
      yaml_ << (fits_a_line ? YAML::Flow : YAML::Block) << (is_map ? YAML::BeginMap : YAML::BeginSeq);
      for (const Node& item : node.items) {
        // An empty list of channels stands for all, and could not be read back.
        if (item.key == "channels" && item.kind == Node::Kind::list && item.items.empty()) continue;
        if (is_map) write_text(item.key);
        write_node(item);
      }
      yaml_ << (is_map ? YAML::EndMap : YAML::EndSeq);
    }
  }

  // Left to itself, the emitter passes control characters on to the terminal.
  void write_text(const std::string& text) {
    if (printable(text) != text) yaml_ << YAML::DoubleQuoted << YAML::EscapeNonAscii;
    yaml_ << text;
  }

  YAML::Emitter yaml_;
};

}  // namespace

std::string describe(const Settings& settings) { return SettingsWriter{}.write(settings); }

}  // namespace spotplan
