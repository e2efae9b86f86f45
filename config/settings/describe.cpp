#include "settings/describe.hpp"

#include <yaml-cpp/emitter.h>

#include "settings/log_names.hpp"
#include "settings/rules.hpp"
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
    yaml_ << key << value;
  }

  void put_length(const std::string& key, const std::optional<Length>& length) {
    length ? put(key, format_length(*length)) : put(key, YAML::Null);
  }

  void section(const std::string& key, const std::function<void()>& write_keys,
               YAML::EMITTER_MANIP style = YAML::Block) {
    yaml_ << key << style << YAML::BeginMap;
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
    const PlanningSettings& planning = plan.planning;
    section("planning", [&] {
      put_length("horizon", planning.horizon);
      put_length("lock", planning.lock);
      put_length("retention", planning.retention);
      put("keep_booked", planning.keep_booked);
      put("time_zone", planning.time_zone.name());
      planning.frame_rate ? put("frame_rate", format_frame_rate(*planning.frame_rate)) : put("frame_rate", YAML::Null);
      section("rules", [&] { write_rules(planning.rules); });
    });
    section("solver", [&] {
      put_length("publish_after", plan.solver.publish_after);
      put_length("time_limit", plan.solver.time_limit);
      put_length("lateness_goal", plan.solver.lateness_goal);
    });
  }

  void write_rules(const Rules& rules) {
    put("separation", std::string{name_among(separations, rules.separation)});
    put_length("hourly_cap", rules.hourly_cap);
    each("channel_caps", rules.channel_caps,
         [&](const std::string& channel, const auto& cap) { put_length(channel, cap); });
  }

  YAML::Emitter yaml_;
};

}  // namespace

std::string describe(const Settings& settings) { return SettingsWriter{}.write(settings); }

}  // namespace spotplan
