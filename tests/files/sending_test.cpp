// What `send` makes of files.
#include <unistd.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "bxf/event_id.hpp"
#include "files/read_files.hpp"
#include "formats/write_schedule.hpp"
#include "records/event_json.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using Lines = std::vector<std::string>;

class Sender {
 public:
  Lines events_in(const std::string& content) {
    const std::string path = std::filesystem::temp_directory_path() / ("spotplan-sending-" + std::to_string(getpid()));
    std::ofstream{path} << content;
    const std::shared_ptr<void> remover{nullptr, [&](void* /*nothing*/) { std::filesystem::remove(path); }};
    return events_at(path);
  }

  Lines events_at(const std::string& path) {
    const FileOptions options{.warn = [this](const std::string& text) { warnings += text + '\n'; }};
    Lines lines;
    for (const Event& event : read_submission({path}, options, {[this] { return spots; }}).events)
      lines.push_back(encode_event(event));
    return lines;
  }

  std::vector<Missed> spots{{"C1", "NEWS-1"}, {"C3", "NEWS-1"}};
  std::string warnings;
};

const Lines c3_missed{R"({"type":"missed","id":"C3","break":"NEWS-1"})"};

std::string as_run_entry(const Lines& statuses) {
  return "<AsRun><BasicAsRun><AsRunEventId><EventId>" + event_id("C3", "NEWS-1") +
         "</EventId></AsRunEventId><AsRunDetail><Status>" + joined(statuses, "</Status><Status>") +
         "</Status></AsRunDetail></BasicAsRun></AsRun>\n";
}

std::string bxf_message(const std::string& entries) {
  return "<BxfMessage><BxfData><Schedule>\n" + entries + "</Schedule></BxfData></BxfMessage>";
}

TEST_CASE_METHOD(Sender, "an as-run message gives a missed event for what did not air") {
  CHECK(events_at("examples/as-run.xml") == c3_missed);
  for (const Lines& statuses :
       {Lines{"Did not air"}, Lines{"PREEMPTED"}, Lines{"Technical Difficulty", "Did not air"}}) {
    CHECK(events_in(bxf_message(as_run_entry(statuses))) == c3_missed);
  }
  CHECK(events_in("<b:BxfMessage xmlns:b='x'><b:CompleteAsRun><b:EventData><b:EventId><b:EventId> " +
                  event_id("C3", "NEWS-1") +
                  " </b:EventId></b:EventId></b:EventData><b:AsRunDetail><b:Status>Did not air</b:Status>"
                  "</b:AsRunDetail></b:CompleteAsRun></b:BxfMessage>") == c3_missed);
  CHECK(warnings.empty());
}

TEST_CASE_METHOD(Sender, "a compound entry that did not air gives a missed event for each of its elements") {
  const auto event = [](const std::string& id) {
    return "<EventData><EventId><EventId>" + id + "</EventId></EventId></EventData>";
  };
  const auto compound = [&](const std::string& top) {
    return "<AsRun><CompleteAsRun>" + event(top) + "<ScheduleElements>" + event(event_id("C3", "NEWS-1")) +
           "</ScheduleElements><AsRunDetail><Status>Did not air</Status></AsRunDetail></CompleteAsRun></AsRun>";
  };
  CHECK(events_in(bxf_message(compound(event_id("C1", "NEWS-1")))) ==
        Lines{R"({"type":"missed","id":"C1","break":"NEWS-1"})", c3_missed[0]});
  CHECK(events_in(bxf_message(compound(urn_named("a programme")))) == c3_missed);
  CHECK(warnings.empty());
  CHECK(
      events_in(bxf_message(compound(urn_named("a programme")) + as_run_entry({"Aired Without Discrepancy"}))).empty());
}

TEST_CASE_METHOD(Sender, "a report that is withdrawn makes nothing good") {
  const std::string entry = as_run_entry({"Did not air"});
  const auto removing = [](std::string xml, const std::string& element) {
    return xml.insert(xml.find('<' + element + '>') + element.size() + 1, R"( action="remove")");
  };
  for (const char* element : {"AsRunDetail", "BasicAsRun", "AsRun", "Schedule", "BxfData"}) {
    CAPTURE(element);
    CHECK(events_in(removing(bxf_message(entry), element)).empty());
  }
  CHECK_THAT(warnings, Catch::Contains("withdrawn"));
  CHECK(events_in(bxf_message(entry + removing(entry, "BasicAsRun"))).empty());
  CHECK(events_in(bxf_message(removing(entry, "BasicAsRun") + entry)) == c3_missed);
}

TEST_CASE("the CSV log and BXF tell provisional room from what has aired") {
  const SpotView spot{.commercial = "C", .end = Time{Length{30'000}}};
  ScheduleView schedule{.channels = {{"NEWS", {{.id = "B", .end = spot.end, .spots = {spot}, .provisional = true}}}}};
  const auto written = [&](const std::string& format) {
    std::ostringstream out;
    write_schedule(out, schedule, {format});
    return out.str();
  };
  CHECK_THAT(written("csv"), Catch::Contains("\nprovisional,NEWS,B,1,C,"));
  CHECK_THAT(written("bxf"), Catch::Contains("<EventNote>Provisional"));
  schedule.channels[0].breaks[0].provisional = false;
  schedule.channels[0].breaks[0].spots[0].aired = true;
  CHECK_THAT(written("csv"), Catch::Contains("\naired,NEWS,B,1,C,"));
  CHECK_THAT(written("bxf"), !Catch::Contains("Provisional"));
}

TEST_CASE_METHOD(Sender, "a spot that may have aired is left to the operator") {
  for (const std::string& entries :
       {as_run_entry({"Technical Difficulty"}), as_run_entry({"Preempted", "Aired with Duration Discrepancy"}),
        as_run_entry({"Did not air"}) + as_run_entry({"Aired Without Discrepancy"})}) {
    warnings.clear();
    CHECK(events_in(bxf_message(entries)).empty());
    CHECK_THAT(warnings, Catch::Contains(":2: ") && Catch::Contains("it may have aired"));
  }
}

TEST_CASE_METHOD(Sender, "a report sent again does not touch the make-good") {
  spots = {{"C3", "NEWS-2"}};
  CHECK(events_at("examples/as-run.xml").empty());
  CHECK_THAT(warnings, Catch::Contains("not the latest spot"));
  CHECK(event_id("C3N", "EWS-1") != event_id("C3", "NEWS-1"));
}

TEST_CASE_METHOD(Sender, "XML that is no as-run message is refused by name") {
  CHECK_THROWS_WITH(events_in(bxf_message("<AsRun>\n")), Catch::Contains(":3: not valid XML"));
  CHECK_THROWS_WITH(events_in("<html/>"), Catch::Contains("not BXF"));
  CHECK_THROWS_WITH(events_in(bxf_message("")), Catch::Contains("no AsRun entries"));
  CHECK_THROWS_WITH(events_in(bxf_message(as_run_entry({"Aired"}) + as_run_entry({"Gone"}))),
                    Catch::Contains(":2: Status: \"Aired\"") && Catch::Contains(":3: Status: \"Gone\""));
}

TEST_CASE("a make-good is flagged in each format") {
  const SpotView spot{.commercial = "C", .end = Time{Length{30'000}}, .make_good = true};
  const ScheduleView schedule{.channels = {{"NEWS", {{.id = "B", .end = spot.end, .spots = {spot}}}}}};
  const std::vector<std::pair<std::string, std::string>> marks{
      {"table", "make-good"}, {"json", "\"make_good\":true"}, {"csv", ",yes,no,"}, {"bxf", "<MakeGoodFlag>true<"}};
  for (const auto& [format, mark] : marks) {
    std::ostringstream out;
    write_schedule(out, schedule, {format});
    CHECK_THAT(out.str(), Catch::Contains(mark));
  }
}

TEST_CASE_METHOD(Sender, "events may repeat an id, and the rows of a list may not") {
  const std::string fields = R"("id":"C","duration":30,"due":60})";
  CHECK(events_in(R"({"type":"commercial",)" + fields + "\n" + R"({"type":"commercial",)" + fields).size() == 2);
  CHECK_THROWS_WITH(events_in('{' + fields + "\n{" + fields), Catch::Contains("used twice, first on line 1"));
}

TEST_CASE_METHOD(Sender, "an instance's rules are not dropped in silence") {
  CHECK(events_in("rules: {hourly_cap: 12m}\ncommercials: [{id: C, duration: 30, due: 60}]").size() == 1);
  CHECK_THAT(warnings, Catch::Contains("rules: not sent"));
}

TEST_CASE_METHOD(Sender, "a version column gives each row its version") {
  CHECK_THAT(events_in("id,duration,due,Version\nC,30,60,4").at(0), Catch::EndsWith(R"("version":4})"));
}

}  // namespace
}  // namespace spotplan
