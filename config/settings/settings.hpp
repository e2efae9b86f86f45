#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "spotplan/instance.hpp"
#include "text/reading.hpp"

namespace spotplan {

inline constexpr std::string_view default_plan = "default";

// A librdkafka property. A secret one is only named here, and read by `resolve_properties`.
struct KafkaProperty {
  enum class Source { literal, file, credential };
  Source source = Source::literal;
  std::string text;   // The value, the file's path or the systemd credential's name.
  std::string place;  // "FILE:LINE: ", to go before a message about it.
  bool operator==(const KafkaProperty& other) const { return source == other.source && text == other.text; }
};

struct TopicSettings {
  std::string events = "spotplan.events";
  std::string schedules = "spotplan.schedules";
  std::string state = "spotplan.state";
  std::string rejected = "spotplan.rejected";
  bool operator==(const TopicSettings&) const = default;
};

struct KafkaSettings {
  std::string brokers = "localhost:9092";
  std::string group = "spotplan";
  TopicSettings topics;
  int partitions = 1;
  std::map<std::string, KafkaProperty> properties;
  bool operator==(const KafkaSettings&) const = default;
};

struct PlanningSettings {
  Length horizon = std::chrono::hours{1};
  Length lock = std::chrono::seconds{30};
  Length retention = std::chrono::days{7};
  bool keep_booked = true;
  TimeZone time_zone;
  std::optional<FrameRate> frame_rate;
  Rules rules;
  bool strict = false;
  NamedDayparts dayparts;
  Length day_start{};  // The local time at which the broadcast day begins.
  bool operator==(const PlanningSettings&) const = default;
};

struct SolverSettings {
  Length publish_after{20};
  Length time_limit = std::chrono::seconds{1};
  std::optional<Length> lateness_goal;
  bool spread = false;
  int threads = 1;
  bool operator==(const SolverSettings&) const = default;
};

struct PlanSettings {
  PlanningSettings planning;
  SolverSettings solver;

  [[nodiscard]] Reading reading() const {
    return {.time_zone = planning.time_zone,
            .frame_rate = planning.frame_rate,
            .dayparts = planning.dayparts,
            .strict = planning.strict};
  }
  bool operator==(const PlanSettings&) const = default;
};

struct LimitSettings {
  std::size_t plans = 1000;  // In one partition, so that the answer does not depend on who owns which.
  bool operator==(const LimitSettings&) const = default;
};

enum class LogLevel { debug, info, warning, error };
enum class LogFormat { text, json };

struct LogSettings {
  LogLevel level = LogLevel::info;
  LogFormat format = LogFormat::text;
  bool operator==(const LogSettings&) const = default;
};

struct ListenAddress {
  std::string host;        // An IP address without brackets, or a name.
  std::uint16_t port = 0;  // 0: any free one.
  bool operator==(const ListenAddress&) const = default;
};

struct HttpSettings {
  std::optional<ListenAddress> listen;
  bool operator==(const HttpSettings&) const = default;
};

struct Settings {
  KafkaSettings kafka;
  PlanSettings every_plan;                                 // The top-level `planning` and `solver`.
  std::map<std::string, PlanSettings, std::less<>> plans;  // Complete: the overrides laid over `every_plan`.
  LimitSettings limits;
  LogSettings log;
  HttpSettings http;

  [[nodiscard]] const PlanSettings& for_plan(std::string_view name) const {
    const auto own = plans.find(name);
    return own == plans.end() ? every_plan : own->second;
  }
  bool operator==(const Settings&) const = default;
};

}  // namespace spotplan
