#include "logging/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <algorithm>
#include <array>
#include <atomic>

#include "json/json_writer.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct LevelNames {
  spdlog::level::level_enum level;
  std::string_view word;
  std::string_view journal_priority;
};

const LevelNames& names_of(LogLevel level) {
  static constexpr std::array<LevelNames, 4> names{{{spdlog::level::debug, "debug", "<7>"},
                                                    {spdlog::level::info, "info", "<6>"},
                                                    {spdlog::level::warn, "warning", "<4>"},
                                                    {spdlog::level::err, "error", "<3>"}}};
  return names.at(static_cast<std::size_t>(level));
}

class OutputSink : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit OutputSink(Log::Output output) : output_{std::move(output)} {}

 private:
  void sink_it_(const spdlog::details::log_msg& line) override { output_({line.payload.data(), line.payload.size()}); }
  void flush_() override {}

  Log::Output output_;
};

spdlog::sink_ptr sink_for(Log::Output output) {
  if (output) return std::make_shared<OutputSink>(std::move(output));
  return std::make_shared<spdlog::sinks::stderr_sink_mt>();
}

// Quoted unless it is one plain word, so that a value cannot pass for further fields.
std::string field_text(const std::string& text) {
  const auto is_plain = [](char c) { return c > ' ' && c < '\x7f' && c != '"' && c != '=' && c != '\\'; };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
  }
  return '"' + printable(escaped) + '"';
}

std::string text_line(std::string_view message, const std::vector<LogField>& fields) {
  std::string line = printable(message);
  for (const LogField& field : fields) line.append(" ").append(field.name).append("=").append(field_text(field.text));
  return line;
}

std::string json_line(Time now, LogLevel level, std::string_view message, const std::vector<LogField>& fields) {
  JsonWriter json;
  json.open_object().field("time", now).field("level", names_of(level).word).field("message", message);
  for (const LogField& field : fields) {
    json.key(field.name);
    field.is_number ? json.raw(field.text) : json.value(field.text);
  }
  return json.close_object().take();
}

}  // namespace

struct Log::Parts {
  Parts(bool journal, Output output) : for_journal{journal}, logger{"spotplan", sink_for(std::move(output))} {}

  bool for_journal;
  spdlog::logger logger;
  std::atomic<LogFormat> format;
};

Log::Log(const LogSettings& settings, bool for_journal, Output output)
    : parts_{std::make_unique<Parts>(for_journal, std::move(output))} {
  parts_->logger.set_pattern("%v");
  configure(settings);
}

Log::~Log() = default;

void Log::configure(const LogSettings& settings) {
  parts_->logger.set_level(names_of(settings.level).level);
  parts_->format = settings.format;
}

void Log::write(LogLevel level, std::string_view message, const std::vector<LogField>& fields) {
  const LevelNames& names = names_of(level);
  if (!parts_->logger.should_log(names.level)) return;
  const Time now = std::chrono::floor<Length>(std::chrono::system_clock::now());
  std::string line{parts_->for_journal ? names.journal_priority : ""};
  if (parts_->format == LogFormat::json) {
    line += json_line(now, level, message, fields);
  } else {
    if (!parts_->for_journal) line.append(format_time(now)).append(" ").append(names.word).append(" ");
    line += text_line(message, fields);
  }
  parts_->logger.log(names.level, spdlog::string_view_t{line});
}

}  // namespace spotplan
