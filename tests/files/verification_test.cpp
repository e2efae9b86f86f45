// Which spots a CCMS .VER file makes good.
#include <catch2/catch.hpp>

#include "ccms/read_verification.hpp"
#include "text/parse.hpp"

namespace spotplan {
namespace {

using Ids = std::vector<std::string>;

Time at(const std::string& clock) { return parse_time("2027-03-01 " + clock); }

// Every spot is of one film, so only their times tell them apart.
SpotView spot(const std::string& id, const std::string& clock, bool make_good = false) {
  return {id, at(clock), at(clock) + Length{30'000}, {}, make_good, R"({"house_number":"7"})"};
}

// In the window from 20:00 to 21:00.
std::string line(const std::string& clock, const std::string& position, const std::string& status,
                 const std::string& aired_length = "00000000") {
  return "LOI 0301 " + clock + " 2000 0100 001 " + position + " 000030 000000 " + aired_length + " 000 00000000007 " +
         status + '\n';
}

class Verifier {
 public:
  Ids missed_by(const std::string& text) {
    const CcmsFile file = parse_ccms(text, "30101001.VER", Date{std::chrono::year{2027} / 3 / 1}, problems);
    const ScheduleView view{.summary = {.running = RevisionView{.now = now}},
                            .channels = {{"NEWS", {{.id = "B", .locked = true, .spots = spots}}}}};
    Ids ids;
    for (const Missed& each : read_verification(
             file, {}, [&](TimeSpan) { return ScheduleView{view}; }, problems))
      ids.push_back(each.id);
    REQUIRE(problems.error_count() == 0);
    return ids;
  }

  std::vector<SpotView> spots{spot("A", "20:10:00"), spot("B", "20:10:30")};
  Time now = at("20:15:00");
  Problems problems;
};

const std::string second_failed = line("201000", "001", "0001", "00003000") + line("201030", "002", "0020");

TEST_CASE_METHOD(Verifier, "a failed line is the spot at its time, also when a cue has moved the break") {
  CHECK(missed_by(second_failed) == Ids{"B"});
  spots = {spot("A", "20:13:00"), spot("B", "20:13:30")};
  CHECK(missed_by(second_failed) == Ids{"B"});
  CHECK(problems.warnings().empty());
}

TEST_CASE_METHOD(Verifier, "a file that is sent again touches neither the twin nor the make-good") {
  spots = {spot("A", "20:10:00"), spot("B", "20:40:00", true)};
  CHECK(missed_by(second_failed).empty());
  CHECK(problems.warnings().size() == 1);
}

TEST_CASE_METHOD(Verifier, "a spot of which a part aired is left to the operator") {
  CHECK(missed_by(line("201000", "001", "0012", "00001200")).empty());
  CHECK_THAT(problems.warnings().at(0).cause, Catch::Contains("part of it aired"));
}

TEST_CASE_METHOD(Verifier, "status 0002 counts only once the inserter has passed the spot") {
  const std::string untouched = line("201000", "001", "0002") + line("201030", "002", "0002");
  CHECK(missed_by(untouched).empty());
  CHECK(missed_by(line("201000", "001", "0001") + line("201030", "002", "0002")) == Ids{"B"});
  now = at("21:01:00");
  CHECK(missed_by(untouched) == Ids{"A", "B"});
}

}  // namespace
}  // namespace spotplan
