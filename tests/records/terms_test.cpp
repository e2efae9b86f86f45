#include <catch2/catch.hpp>

#include "cues/scte35.hpp"
#include "json/parse_json.hpp"
#include "records/event_json.hpp"
#include "records/read_record.hpp"
#include "spotplan/orders.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

std::string commercial_and(const std::string& fields) {
  return R"({"type":"commercial","id":"C","duration":30,"due":"2027-03-01T20:00:00.000Z")" +
         (fields.empty() ? "" : ',' + fields) + '}';
}

std::string order_and(const std::string& fields) {
  return R"({"type":"order","id":"O","duration":30,"from":"2027-03-01",)" + fields + '}';
}

Event taken(const std::string& json, const Reading& reading = {}) {
  DecodedEvent decoded = decode_event(json, reading);
  if (const auto* rejection = std::get_if<Rejection>(&decoded)) FAIL(rejection->detail);
  return std::get<Event>(std::move(decoded));
}

template <class Record>
Record record_in(const std::string& json, const Reading& reading = {}) {
  return std::get<Record>(taken(json, reading).updates.at(0).what);
}

std::string refusal_of(const std::string& json, const Reading& reading = {}) {
  const DecodedEvent decoded = decode_event(json, reading);
  const auto* rejection = std::get_if<Rejection>(&decoded);
  return rejection == nullptr ? "taken" : rejection->reason + ": " + rejection->detail;
}

TEST_CASE("every added field and event reads back as it was written") {
  const std::string json = GENERATE(
      as<std::string>{},
      commercial_and(R"("advertiser":"A","order":"O","categories":["x","y"],"gaps":{"advertiser":900,"order":0},)"
                     R"("days":["mon","sun"],"daypart":"22:00-02:30","only":["news"],"avoid":["kids"],)"
                     R"("same_break":"pair","logged":{"break":"B","place":2})"),
      order_and(R"("to":"2027-03-28","spots":10,"per":"week","max_per_day":2,)"
                R"("copies":[{"id":"a","share":3,"to":"2027-03-14","meta":{"isci":"X"}},{"id":"b"}],"version":2)"),
      R"({"type":"break","id":"B","channel":"A","start":"2027-03-01T20:00:00.000Z","end":"2027-03-01T20:01:00.000Z",)"
      R"("level":1,"tags":["live"],"float":300})",
      R"({"type":"filler","id":"F","duration":10,"elastic":true,"channels":["A"],"release":"2027-03-01T00:00:00.000Z",)"
      R"("expires":"2027-03-02T00:00:00.000Z","days":["sat"],"daypart":"06:00-24:00","only":["a"],"avoid":["b"],)"
      R"("meta":{"a":1}})",
      R"({"type":"cancel_filler","id":"F","version":1})", R"({"type":"cancel_order","id":"O"})",
      R"({"type":"cue","channel":"A","scte35":"/DAgAAAAAAAAAP/wDwUAAAAqf//+AHuYoAAAAAAAAGwRILc=",)"
      R"("time":"2027-03-01T20:00:00.000Z"})");
  const Event event = taken(json, {.strict = true});
  CHECK(encode_event(event) == json);
  CHECK(event.warnings.empty());
}

TEST_CASE("a term that cannot be read binds nothing and is named, or is refused on request") {
  const auto [field, cause] = GENERATE(table<std::string, std::string>({
      {R"("days":["mon","someday"])", "days: \"someday\" is not a day"},
      {R"("days":[])", "days: an empty list"},
      {R"("daypart":"")", "daypart: is empty"},
      {R"("daypart":"prime")", "name it in planning.dayparts"},
      {R"("gaps":{"order":-60})", "gaps.order: must not be negative"},
      {R"("gaps":{"brand":60})", "gaps.brand: unknown key"},
      {R"("gaps":"15m")", "gaps: must hold keys"},
      {R"("advertiser":{"name":"A"})", "advertiser: must be text"},
      {R"("order":")" + std::string(300, 'x') + '"', "order: it has 300 bytes"},
      {R"("only":[])", "only: an empty list"},
      {R"("same_break":true)", "same_break: must be text"},
      {R"("logged":{"place":1})", "logged: break: missing"},
      {R"("advertizer":"A")", "did you mean advertiser?"},
      {R"("day":"mon")", "did you mean days?"},
  }));
  const Event event = taken(commercial_and(field));
  CHECK(encode_event(event) == commercial_and(""));
  REQUIRE(event.warnings.size() == 1);
  CHECK_THAT(event.warnings[0], Catch::Contains(cause));
  CHECK_THAT(refusal_of(commercial_and(field), {.strict = true}), Catch::Contains(cause));
}

TEST_CASE("one bad gap leaves the others, and tags that rule each other out go on binding") {
  CHECK(record_in<Commercial>(commercial_and(R"("gaps":{"order":"soon","category":"10m"})")).gaps ==
        Gaps{.category = 10min});
  const std::string json = commercial_and(R"("only":["news"],"avoid":["news"])");
  CHECK(encode_event(taken(json)) == json);
  CHECK(taken(json).warnings.size() == 1);
  CHECK_THAT(refusal_of(json, {.strict = true}), Catch::Contains("no break can take it"));
}

TEST_CASE("an event cannot set what only an order sets") {
  const Event event = taken(commercial_and(R"("dates":"March","max_per_day":2)"));
  CHECK(encode_event(event) == commercial_and(""));
}

TEST_CASE("days and dayparts are read as traffic writes them, and names are resolved") {
  const Reading reading{.dayparts = {{"prime", {19h, 23h}}}};
  const auto terms = [&](const std::string& fields) { return record_in<Commercial>(commercial_and(fields), reading); };
  CHECK(terms(R"("days":"M-F")").days.bits == 0x1f);
  CHECK(terms(R"("days":["Sa-Su","wed"])").days.bits == 0x64);
  CHECK(terms(R"("daypart":"6a-7p")").daypart == Daypart{6h, 19h});
  CHECK(terms(R"("daypart":"06:00-00:00")").daypart == Daypart{6h, 24h});
  CHECK(terms(R"("daypart":"PRIME")").daypart == Daypart{19h, 23h});
  CHECK(addition_of(terms(R"("daypart":"00:00-00:00","days":"Mon-Sun","avoid":[])")) == Addition::none);
}

TEST_CASE("a date alone is the start or the end of that day, and due defaults to expires") {
  const auto commercial = record_in<Commercial>(
      R"({"type":"commercial","id":"C","duration":30,"release":"2027-03-28","expires":"2027-03-28"})",
      {.time_zone = TimeZone{"Europe/London"}});
  // The clocks go forward on that day, so it has 23 hours.
  CHECK(format_time(commercial.release.value_or(Time{})) == "2027-03-28T00:00:00.000Z");
  CHECK(format_time(commercial.due) == "2027-03-28T23:00:00.000Z");
  CHECK(commercial.expires == commercial.due);
}

TEST_CASE("a fault in an order or a filler is always refused") {
  const auto [json, cause] = GENERATE(table<std::string, std::string>({
      {order_and(R"("to":"2027-02-28","spots":1)"), "invalid: order \"O\": to: 2027-02-28 is before from"},
      {order_and(R"("to":"2027-03-02","spots":1,"days":"someday")"), "days: "},
      {order_and(R"("to":"2027-03-02","spots":1,"due":0)"), "due: an order does not take this field"},
      {order_and(R"("to":"2027-03-02","spots":1,"daypar":"6a-7a")"), "did you mean daypart?"},
      {order_and(R"("to":"2027-03-02","spots":1,"copies":[{"id":"a"},{"id":"a"}])"), "copy \"a\": given twice"},
      {order_and(R"("to":"2027-03-02","spots":1,"copies":[{"id":"a","share":0}])"), "copies[0].share: "},
      {order_and(R"("to":"2199-01-01","spots":1)"), "limit: order \"O\": to: the order has a flight of"},
      {order_and(R"("to":"2027-03-02","spots":2000000000,"per":"day")"),
       "limit: order \"O\": spots: the order has 4000000000"},
      {R"({"type":"filler","id":"F","duration":5,"daypart":"x"})", "daypart: "},
      {R"({"type":"filler","id":"F","duration":5,"release":10,"expires":14})", "expires: "},
  }));
  CHECK_THAT(refusal_of(json), Catch::Contains(cause));
}

TEST_CASE("an order and its airings are stored whole, even with the longest id") {
  auto order = record_in<Order>(order_and(
      R"("to":"2027-03-14","spots":3,"per":"week","days":"M-F","max_per_day":1,"copies":[{"id":"a","from":"2027-03-03"}])"));
  order.terms.id.assign(max_order_id_bytes, 'o');
  CHECK(order_from(parse_json(to_json(order))) == order);
  const std::vector<Commercial> airings = airings_of(order, {});
  REQUIRE(airings.size() == 6);
  for (const Commercial& airing : airings) CHECK(commercial_from(parse_json(to_json(airing))) == airing);
  CHECK(airing_id(order.terms.id, "2027-03-01", max_airings_of_order).size() <= max_id_bytes);
}

TEST_CASE("a label is told apart from a term that release 1 would lose") {
  CHECK(addition_of(record_in<Commercial>(commercial_and(R"("category":"cars")"))) == Addition::none);
  CHECK(addition_of(record_in<Commercial>(commercial_and(R"("advertiser":"A")"))) == Addition::label);
  CHECK(addition_of(record_in<Commercial>(commercial_and(R"("advertiser":"A","days":"sat")"))) == Addition::term);
  CHECK(addition_of(Break{.tags = {"news"}}) == Addition::label);
  CHECK(addition_of(Break{.floats_by = 1min}) == Addition::term);
}

TEST_CASE("a cue that spotplan makes says what it was asked to") {
  using Action = CueSignal::Action;
  using Kind = CueSignal::Kind;
  const CueSignal signal{GENERATE(Action::out, Action::in, Action::cancel),
                         GENERATE(Kind::splice, Kind::break_segment, Kind::advertisement, Kind::placement_opportunity),
                         4'000'000'000U, GENERATE(std::optional<Length>{}, std::optional{30'030ms})};
  const auto cue = record_in<Cue>(R"({"type":"cue","channel":"A","scte35":")" + encode_scte35(signal) + "\"}");
  REQUIRE(cue.signals.size() == 1);
  CHECK(cue.signals[0].action == signal.action);
  CHECK(cue.signals[0].event_id == signal.event_id);
  CHECK(cue.signals[0].duration == (signal.action == Action::out ? signal.duration : std::nullopt));
  if (signal.action != Action::cancel) CHECK(cue.signals[0].kind == signal.kind);
}

}  // namespace
}  // namespace spotplan
