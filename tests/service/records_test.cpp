#include <catch2/catch.hpp>
#include <span>

#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "kafka/home_partition.hpp"
#include "service/output/batch_records.hpp"
#include "service/output/schedule_records.hpp"
#include "service/partition/plan_key.hpp"
#include "state/state_records.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

BreakView break_with(const std::string& id, int spots) {
  BreakView slot{.id = id, .start = Time{1000s}, .end = Time{2000s}};
  for (int spot = 0; spot < spots; ++spot) {
    slot.spots.push_back({.commercial = id + "-" + std::to_string(spot),
                          .start = slot.start + 1s * spot,
                          .end = slot.start + 1s * (spot + 1),
                          .meta = R"({"note":")" + std::string(4000, 'x') + "\"}"});
  }
  return slot;
}

Revision revision_with(std::vector<ChannelView> channels, Changes changes = {}) {
  ScheduleView schedule{
      .summary = {.running = RevisionView{.plan = "a/b", .revision = 7, .changes = std::move(changes)}}};
  return {.schedule = std::make_shared<ScheduleView>(schedule), .channels = std::move(channels)};
}

std::vector<std::string> keys_of(const std::vector<KafkaRecord>& records) {
  std::vector<std::string> keys;
  keys.reserve(records.size());
  for (const KafkaRecord& record : records) keys.push_back(*record.key + (record.value ? "" : " tombstone"));
  return keys;
}

TEST_CASE("a revision's keys are escaped, and its summary is last") {
  Revision revision = revision_with({{"N/2", {break_with("B", 1)}}});
  revision.unplaced = {{"50%\n", Reason::no_room, "full"}};
  revision.tombstones = {"C"};
  PartCounts parts;
  CHECK(keys_of(schedule_records(revision, 32'000, parts)) ==
        std::vector<std::string>{"a%2Fb/channel/N%2F2", "a%2Fb/unplaced/C tombstone", "a%2Fb/unplaced/50%25%0A",
                                 "a%2Fb/summary"});
  CHECK(parts.empty());
}

TEST_CASE("a large channel goes out in parts, and parts that are no longer needed get tombstones") {
  // Seven spots of 4 kB fill a record: A's 2 | B's 7 | 7 | 2 with C's 1.
  const ChannelView channel{"N", {break_with("A", 2), break_with("B", 16), break_with("C", 1)}};
  PartCounts parts;
  const auto records = schedule_records(revision_with({channel}), 32'000, parts);
  REQUIRE(keys_of(records) == std::vector<std::string>{"a%2Fb/channel/N", "a%2Fb/channel/N/2", "a%2Fb/channel/N/3",
                                                       "a%2Fb/channel/N/4", "a%2Fb/summary"});
  ChannelView whole{"N"};
  for (const KafkaRecord& record : std::span{records}.first(4)) {
    CHECK(record.bytes() <= 32'000);
    const Node object = parse_json(*record.value);
    CHECK(stamp_from(object).parts == 4);
    for (const Node& piece : object.at("breaks").items) {
      BreakView slot = break_view_from(piece);
      if (slot.id == "B") CHECK(piece.at("free").text == "984");
      if (whole.breaks.empty() || whole.breaks.back().id != slot.id) {
        whole.breaks.push_back(std::move(slot));
      } else {
        std::ranges::move(slot.spots, std::back_inserter(whole.breaks.back().spots));
      }
    }
  }
  CHECK((whole == channel));

  CHECK(keys_of(schedule_records(revision_with({{"N", {break_with("B", 8)}}}), 32'000, parts)) ==
        std::vector<std::string>{"a%2Fb/channel/N", "a%2Fb/channel/N/2", "a%2Fb/channel/N/3 tombstone",
                                 "a%2Fb/channel/N/4 tombstone", "a%2Fb/summary"});
  CHECK(parts == PartCounts{{"a%2Fb/channel/N", 2}});
}

TEST_CASE("a break's fill goes on in the next part, and each part tells the whole break's unfilled time") {
  BreakView slot = break_with("B", 3);
  slot.fill.emplace();
  for (const SpotView& like : break_with("F", 20).spots) {
    slot.fill->push_back({like.commercial, like.start + 3s, like.end + 3s, like.meta});
  }
  PartCounts parts;
  const auto records = schedule_records(revision_with({{"N", {slot}}}), 32'000, parts);
  std::vector<FillView> joined;
  for (const KafkaRecord& record : std::span{records}.first(records.size() - 1)) {
    CHECK(record.bytes() <= 32'000);
    const Node piece = parse_json(*record.value).at("breaks").items.at(0);
    CHECK(piece.at("free").text == "997");
    CHECK(piece.at("unfilled").text == "977");
    std::ranges::copy(break_view_from(piece).fill.value(), std::back_inserter(joined));
  }
  CHECK((joined == slot.fill));
}

TEST_CASE("a summary with many commercials at risk is shortened to fit, and keeps their count") {
  const UnplacedView one{std::string(256, 'c'), Reason::no_room, std::string(1000, 'd')};
  const ScheduleView schedule{
      .summary = {.running = RevisionView{.plan = "p", .at_risk = {100, 100, std::vector(100, one)}}}};
  PartCounts parts;
  const auto records = schedule_records({.schedule = std::make_shared<ScheduleView>(schedule)}, 32'000, parts);
  CHECK(records.back().bytes() <= 32'000);
  CHECK(summary_from(parse_json(*records.back().value)).running->at_risk.count == 100);
}

TEST_CASE("a summary of long ids is shortened to fit, and says so") {
  const std::string id(256, '\x01');  // Six bytes each in JSON.
  PartCounts parts;
  const auto records =
      schedule_records(revision_with({}, {.moved = std::vector<Move>(1000, {id, id, id})}), 1'000'000, parts);
  CHECK(records.back().bytes() <= 1'000'000);
  const Changes changes = summary_from(parse_json(*records.back().value)).running->changes;
  CHECK(changes.truncated);
  CHECK(changes.moved.size() == 125);
}

TEST_CASE("a rejected event keeps its bytes unless the topic cannot take them") {
  const RejectedEvent rejected{{"plan", std::string(40'000, '\xff'), 3, 17}, {"malformed", "not JSON"}};
  const KafkaRecord whole = rejected_record(rejected, 50'000);
  CHECK((whole.value == rejected.event.value));
  CHECK(whole.headers ==
        decltype(whole.headers){{"reason", "malformed"}, {"detail", "not JSON"}, {"partition", "3"}, {"offset", "17"}});

  const KafkaRecord cut = rejected_record(rejected, 32'000);
  CHECK(cut.key == "plan");
  CHECK(cut.bytes() < 32'000);
  CHECK(cut.headers.back() == std::pair<std::string, std::string>{"truncated", "40004"});
}

TEST_CASE("the first release's checkpoint opens, and a newer one is refused") {
  const std::string stored = R"({"format":1,"events_topic":"e","next_offset":5000000000,"event_partitions":3,)"
                             R"("schedule_partitions":2,"channel_parts":{"p/channel/N":4}})";
  const Checkpoint checkpoint{"e", 5'000'000'000, 3, 2, {{"p/channel/N", 4}}};
  CHECK((decode_checkpoint(stored) == checkpoint));
  CHECK((decode_checkpoint(encode_checkpoint(checkpoint)) == checkpoint));
  CHECK_THROWS_WITH(decode_checkpoint(R"({"format":99})"), Catch::Contains("newer"));
  CHECK_THROWS_AS(decode_checkpoint(R"({"format":1})"), StateError);
}

TEST_CASE("a plan's home is where a Java producer sends it") {
  // Kafka's Utils.murmur2 gives -790332482 and 479470107. The sign bit is then cleared.
  CHECK(home_partition("foobar", 1000) == 166);
  CHECK(home_partition("abc", 1000) == 107);
  CHECK_FALSE(check_key({.key = "abc", .partition = 107}, 1000));
  CHECK(check_key({.key = "abc", .partition = 166}, 1000)->reason == "wrong_partition");
  CHECK_FALSE(check_key({.partition = home_partition("default", 1000)}, 1000));
  CHECK_FALSE(check_key({.key = std::string(256, 'k')}, 1));
  CHECK(check_key({.key = std::string(257, 'k')}, 1)->reason == "limit");
  CHECK(check_key({.key = "\xff"}, 1)->reason == "invalid");
}

}  // namespace
}  // namespace spotplan
