#include <catch2/catch.hpp>

#include "json/parse_json.hpp"
#include "logging/log.hpp"

namespace spotplan {
namespace {

std::string logged(LogSettings settings, bool for_journal, LogLevel level, const std::vector<LogField>& fields) {
  std::string lines;
  Log{settings, for_journal, [&](std::string_view line) { lines += line; }}.write(level, "published", fields);
  return lines;
}

TEST_CASE("a journal line starts with its priority and has no time") {
  CHECK(logged({}, true, LogLevel::info, {{"plan", "a"}, number_field("revision", 4)}) ==
        "<6>published plan=a revision=4");
  CHECK(logged({}, true, LogLevel::error, {}) == "<3>published");
  CHECK_THAT(logged({}, false, LogLevel::warning, {}), Catch::Matches(R"(\d{4}-\S+Z warning published)"));
  CHECK(logged({.level = LogLevel::warning}, true, LogLevel::info, {}).empty());
}

TEST_CASE("an id can forge neither a line nor a field") {
  const std::string id = "x\" revision=9\n<3>alarm\x1b[2J";
  const std::string text = logged({}, true, LogLevel::info, {{"plan", id}});
  CHECK(text.starts_with(R"(<6>published plan="x\" revision=9\)"));
  CHECK(text.find_first_of("\n\x1b") == std::string::npos);

  const std::string json =
      logged({.format = LogFormat::json}, false, LogLevel::info, {{"plan", id}, number_field("revision", 4)});
  CHECK(json.find_first_of("\n\x1b") == std::string::npos);
  CHECK(parse_json(json).at("plan").text == id);
  CHECK(parse_json(json).at("revision").kind == Node::Kind::number);
}

}  // namespace
}  // namespace spotplan
