#include <catch2/catch.hpp>

#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "records/event_json.hpp"

namespace spotplan {
namespace {

// The event as spotplan writes it, or "reason: detail".
std::string decoded(std::string_view bytes) {
  const DecodedEvent result = decode_event(bytes, {});
  const auto* rejection = std::get_if<Rejection>(&result);
  return rejection == nullptr ? encode_event(std::get<Event>(result)) : rejection->reason + ": " + rejection->detail;
}

std::string commercial_with(const std::string& fields) {
  return R"({"type":"commercial","id":"C","duration":30,"due":"2027-03-01T20:00:00.000Z",)" + fields + '}';
}

void check_rejected(const std::string& bytes, const std::string& reason, const std::string& cause) {
  CHECK_THAT(decoded(bytes), Catch::StartsWith(reason + ": ") && Catch::Contains(cause));
}

TEST_CASE("each type of event reads back as it was written") {
  const std::string slot = R"({"type":"break","id":"B","channel":"A","start":"2027-03-01T20:00:00.000Z",)"
                           R"("end":"2027-03-01T20:00:30.030Z","level":3,"max_spots":0})";
  for (const std::string& json : std::vector<std::string>{
           commercial_with(R"("expires":"2027-03-01T21:00:00.000Z","level":2,"weight":7,"channels":["A"],)"
                           R"("breaks":["B"],"category":"cars","positions":[1,-1],"version":9007199254740993)"),
           commercial_with(R"("meta":{"price":0.10,"big":123456789012345678901234567890,"é":["\n",null,true]})"), slot,
           R"({"type":"missed","id":"C","break":"B"})",
           R"({"type":"batch","events":[{"type":"cancel_break","id":"B"},{"type":"cancel_commercial","id":"C"}]})"}) {
    CHECK(decoded(json) == json);
  }
  CHECK(decoded(R"({"type":"cancel_break","id":12345678901234567890123,"sent_by":"x"})") ==
        R"({"type":"cancel_break","id":"12345678901234567890123"})");
}

TEST_CASE("contradictory or impossible fields are refused by name") {
  const std::vector<std::pair<std::string, std::string>> faults{
      {R"("release":100,"expires":129.999)", "expires: 1970-01-01T00:02:09.999Z is before release plus duration"},
      {R"("positions":[1,0])", "positions: there is no position 0"},
      {R"("channels":[])", "channels: an empty list"},
      {R"("breaks":[])", "breaks: an empty list"},
      {R"("positions":[])", "positions: an empty list"},
      {R"("weight":1000001)", "weight: \"1000001\" is out of range"},
      {R"("weight":1.5)", "weight: \"1.5\" is not a whole number"},
      {R"("level":0)", "level: \"0\" is out of range"},
      {R"("meta":[1])", "meta: must be an object"},
      {R"("duration":15)", "duration: given twice"},
      {R"("chanels":["A"])", "did you mean channels?"}};
  for (const auto& [fields, cause] : faults) check_rejected(commercial_with(fields), "invalid", cause);
  CHECK_THAT(decoded(commercial_with(R"("release":100,"expires":130)")), Catch::StartsWith("{"));

  const std::string slot = R"({"type":"break","id":"B","channel":"A","start":60)";
  check_rejected(slot + "}", "invalid", "end: missing");
  check_rejected(slot + R"(,"end":60})", "invalid", "is not after start");
  check_rejected(slot + R"(,"end":120,"duration":30})", "invalid", "contradicts start and end");
  check_rejected(R"({"type":"batch","events":[)" + slot + R"(,"end":90},{"type":"missed"}]})", "invalid", "events[1]");
}

TEST_CASE("what is not one JSON object is malformed") {
  for (const char* bytes : {"", "{", "[]", "7", "{} {}", "{\"id\":\"\xff\"}"}) check_rejected(bytes, "malformed", "");
}

TEST_CASE("each limit admits its own size and refuses one more") {
  const auto check_limit = [](std::size_t most, const std::string& named, const auto& event_of_size) {
    CHECK(decoded(event_of_size(most)).starts_with('{'));
    check_rejected(event_of_size(most + 1), "limit", named);
  };
  check_limit(256, "limit of 256",
              [](std::size_t size) { return R"({"type":"cancel_break","id":")" + std::string(size, 'x') + "\"}"; });
  check_limit(4096, "4 kB", [](std::size_t size) {
    return commercial_with(R"("meta":{"a":")" + std::string(size - 8, 'x') + "\"}");
  });
  check_limit(64, "limit of 64", [](std::size_t depth) {
    return commercial_with(R"("meta":{"a":)" + std::string(depth - 2, '[') + std::string(depth - 2, ']') + '}');
  });
  check_limit(1 << 20, "1 MB", [](std::size_t size) {
    const std::string event = commercial_with(R"("level":1)");
    return event + std::string(size - event.size(), ' ');
  });
}

TEST_CASE("a rejection stays short however many faults the event has") {
  std::string batch = R"({"type":"batch","events":[0)";
  for (int k = 0; k < 2000; ++k) batch += ",0";
  check_rejected(batch + "]}", "invalid", "and 1996 more errors");
  CHECK(decoded(batch + "]}").size() < 500);
}

TEST_CASE("a schedule reads back as it was written") {
  const SpotView spot{"C\"1\n", Time{Length{1000}}, Time{Length{31'030}}, Length{-33}, true, R"({"a":[1.50]})"};
  const ScheduleView schedule{
      .summary = {Status::good_enough,
                  3,
                  Length{-33},
                  {3, std::nullopt},
                  {{"C1"}, {"B"}, true, false},
                  {std::chrono::microseconds{42}, 5, 1},
                  RevisionView{
                      "north", 7, Time{Length{5}}, 2, {{{"a", "", "B"}}, {{"b", "A", "B"}}, {{"c", "A", ""}}, true}}},
      .channels = {{"NEWS", {{"B", spot.start, spot.end, 2, true, R"({"b":null})", {spot}}}}},
      .unplaced = {{"C2", Reason::expired, "too late"}}};
  CHECK(schedule_from(parse_json(to_json(schedule))) == schedule);
}

}  // namespace
}  // namespace spotplan
