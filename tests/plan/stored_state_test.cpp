#include "document/text_file.hpp"
#include "plan/bookings.hpp"
#include "plan_rig/any_input.hpp"
#include "state/key_parts.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan::rig {
namespace {

// Written by release 1.0.0. Never edit it: every later release must open it. A new format gets a file of its own.
constexpr const char* first_format = "tests/plan/state_format_1.tsv";
// Likewise, by release 1.1.0.
constexpr const char* second_format = "tests/plan/state_format_2.tsv";

Store stored_in(const char* path) {
  Store store;
  const std::string text = read_bytes(path);
  for (const std::string_view line : split(text, "\n")) {
    const std::size_t tab = line.find('\t');
    if (tab != std::string_view::npos) store.records[std::string{line.substr(0, tab)}] = line.substr(tab + 1);
  }
  return store;
}

}  // namespace

TEST_CASE("the state that the first release stored opens, and the plan goes on from it") {
  Desk desk;
  desk.store = stored_in(first_format);
  desk.restart({});
  CHECK(desk.plan.now() == at(595));
  CHECK(desk.revision() == 3);
  CHECK(desk.picture() == "LOCKED*[ON-AIR LOCKED] OPEN[MISSED] | NO-BREAK");
  CHECK(desk.spot("MISSED").make_good);
  for (const auto& [id, state] : {std::pair{"AIRED", "aired"},
                                  {"ON-AIR", "aired"},
                                  {"LOCKED", "locked"},
                                  {"MISSED", "placed"},
                                  {"NO-BREAK", "unplaced"},
                                  {"WAITS", "waiting"},
                                  {"LATE", "waiting"},
                                  {"EXPIRED", "expired"},
                                  {"CANCELLED", "cancelled"},
                                  {"RECEIVED", "received"}}) {
    CHECK(desk.where(id).state == state);
  }
  CHECK(desk.where("WAITS").commercial->meta == R"({"title":"Café","rate":1.50})");
  CHECK(latest_spots_of(desk.store.read("default")).size() == 3);

  CHECK_FALSE(desk.plan.apply({{version(2, ad("CANCELLED", 5, 900)), ad("AIRED", 15, 115)}}, at(596)));
  desk.plan.settle(at(596));
  CHECK(desk.revision() == 4);
  CHECK(desk.changes() == "placed RECEIVED>OPEN");
}

TEST_CASE("the state of the second format opens, with its orders, fill and cues") {
  Desk desk;
  desk.store = stored_in(second_format);
  desk.restart({});
  CHECK(shown(desk, "CUED").start == at(110));
  CHECK(shown(desk, "CUED").fill.value().at(0).filler == "PROMO");
  CHECK(shown(desk, "FLOATS").floats_by == secs(300));
  CHECK(shown(desk, "LATER").spots.at(0).order == "P");
  CHECK(desk.summary().running->at_risk.count == 1);
  desk.plan.settle(at(200));
  CHECK(desk.plan.order_counts().at(1).ordered == 4);
  CHECK(desk.plan.order_counts().at(0).aired + desk.plan.order_counts().at(1).aired == 2);
}

TEST_CASE("a plan is stored in format 2 only while something that release 1 lacks has an effect") {
  const auto [gap, update, format_2] = GENERATE(table<bool, Update, bool>({
      {false, ad("A", 30, 700, {.advertiser = "cola", .order = "O"}), false},
      {false, slot("T", 900, 30, {.tags = {"kids"}}), false},
      {true, ad("A", 30, 700), false},
      {true, ad("A", 30, 700, {.advertiser = "cola"}), true},
      {false, ad("A", 30, 700, {.avoid = {"kids"}}), true},
      {false, slot("F", 900, 30, {.floats_by = secs(60)}), true},
      {false, filler("P", 10), true},
      {false, order("O", 1), true},
  }));
  Desk desk = open_desk({.rules = {.gaps = {.advertiser = gap ? std::optional{secs(60)} : std::nullopt}}});
  desk.send({slot("B", 600, 60), slot("L", 2 * hour, 60), ad("W", 30, day), update});
  const auto is_format_2 = [](const auto& record) { return record.second.starts_with(R"({"format":2)"); };
  CHECK(std::ranges::any_of(desk.store.records, is_format_2) == format_2);
}

TEST_CASE("a newer format stops with a message that says what to do") {
  Store store = stored_in(first_format);
  store.records["default/unheard-of/X"] = R"({"format":3,"anything":[]})";
  CHECK_THROWS_WITH(store.read("default"), Catch::Contains("default/unheard-of/X") && Catch::Contains("format 3") &&
                                               Catch::Contains("upgrade"));
}

TEST_CASE("a damaged record stops with its key") {
  const auto [key, value] = GENERATE(table<std::string, std::string>({
      {"default/head", "{"},
      {"default/head", R"({"now":0})"},
      {"default/head/X", R"({"format":1,"now":0,"settings":0})"},
      {"default", R"({"format":1})"},
      {"default/other", R"({"format":1})"},
      {"default/commercial/A", R"({"format":1,"stage":"lost"})"},
      {"default/commercial/A", R"({"format":1,"stage":"planning","commercial":{"id":"B","duration":1,"due":1}})"},
  }));
  Store store;
  store.records[key] = value;
  CHECK_THROWS_AS(store.read("default"), StateError);
  CHECK_THROWS_WITH(store.read("default"), Catch::Contains(key));
}

TEST_CASE("records that contradict each other are refused") {
  Desk desk;
  desk.store = stored_in(first_format);
  REQUIRE(desk.store.records.erase(
              GENERATE("default/break/LOCKED", "default/break/LATER", "default/shown_break/OPEN")) == 1);
  CHECK_THROWS_AS(desk.restart({}), InputError);
}

TEST_CASE("a record may gain fields, and a tombstone removes it") {
  StateReader reader;
  reader.add("a%2Fb/head", R"({"format":1,"now":5,"settings":0,"added_later":1})");
  reader.add("gone/head", "not read");
  reader.add("gone/head", std::nullopt);
  CHECK(reader.take() == std::map<std::string, PlanState>{{"a/b", {PlanHead{Time{Length{5}}}}}});
}

TEST_CASE("odd ids cannot collide in keys") {
  CHECK(encode_key_part("a/b%2F\n\x7f\u0085 é") == "a%2Fb%252F%0A%7F%C2%85 é");
  CHECK(decode_key_part("a%2Fb%252F%0A%7F%C2%85 é") == "a/b%2F\n\x7f\u0085 é");
  CHECK(decode_key_part("100%+1%4") == "100%+1%4");
  Desk desk = open_desk();
  desk.send({slot("a/b", 600, 60), ad("a/b", 15, 700), ad("a%2Fb", 15, 701), ad({"a\0b", 3}, 15, 702)});
  CHECK(desk.plan.schedule()->channels[0].breaks[0].spots.size() == 3);
}

TEST_CASE("the fuzzer's seeds reach the plan") {
  const std::string events = read_bytes("tests/plan/every_event.jsonl");
  CHECK(restore_and_apply(events) == 9);
  CHECK(restore_and_apply(read_bytes(first_format) + events) == 12);
}

}  // namespace spotplan::rig
