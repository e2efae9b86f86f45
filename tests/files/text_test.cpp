#include <catch2/catch.hpp>

#include "text/decimal.hpp"
#include "text/format.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using Catch::Contains;

std::string utc_of(std::string_view text, const Reading& reading = {}) {
  return format_time(parse_time(text, reading));
}

// A sign sends a number to the general reader.
TEST_CASE("a plain number is read as the general reader reads it") {
  const auto parts = [](const std::string& text, DecimalMark mark) {
    const std::optional<Decimal> number = parse_decimal(text, mark);
    return number ? std::optional{std::pair{number->digits, number->exponent}} : std::nullopt;
  };
  for (const std::string text : {"0", "007", "30", "5.", ".5", ".", "14.5", "1.234", "0.0005", "1.234.567", "1.2.3",
                                 "1797817822.109", "999999999999999999", "9999999999999999999"}) {
    for (const DecimalMark mark : {DecimalMark::unknown, DecimalMark::point, DecimalMark::comma}) {
      INFO(text);
      CHECK(parts(text, mark) == parts('+' + text, mark));
    }
  }
}

TEST_CASE("every spelling of a length gives its milliseconds") {
  const std::vector<std::pair<std::string, std::int64_t>> lengths{
      {"30", 30'000},        {"14.5", 14'500},     {"14,5", 14'500},       {"30s", 30'000},
      {"20ms", 20},          {"2m", 120'000},      {"1h30m", 5'400'000},   {"7d", 604'800'000},
      {":30", 30'000},       {"1:30", 90'000},     {"00:00:30.5", 30'500}, {"PT30S", 30'000},
      {"PT1M0.25S", 60'250}, {" 30 sec ", 30'000}, {"3e1", 30'000},        {"-15", -15'000},
      {"30.03", 30'030},     {"1.0005", 1001},     {"1.0004", 1000},       {"29.9999999", 30'000}};
  for (const auto& [text, milliseconds] : lengths) {
    CAPTURE(text);
    CHECK(parse_length(text).count() == milliseconds);
  }
  for (const char* text : {"", "s", "30x", "P1M", "1:2", "00:61:00", "30s1h", "--1", "1e400", "NaN"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_length(text), InputError);
  }
}

TEST_CASE("every spelling of a time gives the same moment") {
  for (const char* text : {"2027-03-25T20:10:00Z", "2027-03-25t21:10:00+01:00", "2027-03-25 15:10 -0500", "1806005400",
                           "25.03.2027 20:10", "25/3/27 20:10:00", "3/25/2027 8:10 PM", "25-Mar-27 20:10",
                           "Thursday, March 25th 2027 at 8:10 p.m.", "20270325T201000Z", "2027/03/24 44:10"}) {
    CAPTURE(text);
    CHECK(utc_of(text) == "2027-03-25T20:10:00.000Z");
  }
  CHECK(utc_of("2027-03-25 12:05 AM") == "2027-03-25T00:05:00.000Z");
  CHECK(parse_time("2027-03-25T20:10:00.025Z") == parse_time("1806005400.025"));
  CHECK(utc_of("1806005400.25") == "2027-03-25T20:10:00.250Z");
}

TEST_CASE("a time that is impossible or incomplete is refused by name") {
  const std::vector<std::pair<std::string, std::string>> faults{{"2027-02-29T10:00:00Z", "no day 29"},
                                                                {"2027-03-01T25:00:00Z", "no such time of day"},
                                                                {"2200-01-01T00:00:00Z", "before the year 2200"},
                                                                {"-1", "from 1970"},
                                                                {"2027-03-01", "no time of day"},
                                                                {"20:10", "no date"},
                                                                {"03/04/2027 20:10", "--date-order"},
                                                                {"2027-03-01 20:10 EST", "not a time"}};
  for (const auto& [text, cause] : faults) CHECK_THROWS_WITH(parse_time(text), Contains(cause));
}

TEST_CASE("daylight saving holds beyond the last year in the time zone database") {
  const Reading berlin{.time_zone = TimeZone{"Europe/Berlin"}};
  CHECK(utc_of("2100-07-01 12:00", berlin) == "2100-07-01T10:00:00.000Z");
  CHECK(utc_of("2100-12-01 12:00", berlin) == "2100-12-01T11:00:00.000Z");
  CHECK_THROWS_WITH(parse_time("2100-03-28 02:30", berlin), Contains("skipped"));
}

TEST_CASE("clock hours follow a zone that is half an hour off") {
  const Time time = parse_time("2027-03-01T20:10:00Z");
  const ClockHours clock = TimeZone{"Asia/Kolkata"}.clock_hours(time, time);
  CHECK(format_time(clock.hour_start(time)) == "2027-03-01T19:30:00.000Z");
}

TEST_CASE("drop-frame timecode numbers each frame once") {
  const Reading reading{.frame_rate = parse_frame_rate("29.97")};
  for (std::int64_t frame = 0; frame < 40'000; frame += 7) {
    const Length length{(frame * 1001 + 15) / 30};
    if (parse_length(format_timecode(length, *reading.frame_rate), reading) != length) FAIL("frame " << frame);
  }
  CHECK(format_timecode(Length{60'060}, *reading.frame_rate) == "00:01:00;02");
  CHECK(parse_length("01:00:00;00", reading).count() == 3'599'996);  // 107,892 frames.
  CHECK(parse_length("01:00:00:00", reading).count() == 3'603'600);  // 108,000 frames.
}

TEST_CASE("text that a message repeats cannot forge a line or steer a terminal") {
  CHECK(printable("a\nb\x1b[0m\xff é") == R"(a\nb\x1b[0m\xff é)");
  CHECK(in_quotes(std::string(1000, 'x')) == '"' + std::string(60, 'x') + "...\"");
}

}  // namespace
}  // namespace spotplan
