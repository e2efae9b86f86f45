#include "bxf/read_as_run.hpp"

#include <map>
#include <pugixml.hpp>
#include <set>

#include "bxf/event_id.hpp"
#include "document/fields.hpp"
#include "document/text_file.hpp"

namespace spotplan {
namespace {

enum class Outcome { aired, aired_badly, unclear, missed };

constexpr Choices<Outcome, 10> statuses{{{"aired without discrepancy", Outcome::aired},
                                         {"inserted by operator", Outcome::aired},
                                         {"aired with duration discrepancy", Outcome::aired_badly},
                                         {"aired with content discrepancy", Outcome::aired_badly},
                                         {"joined in progress", Outcome::aired_badly},
                                         {"technical difficulty", Outcome::unclear},
                                         {"unknown", Outcome::unclear},
                                         {"did not air", Outcome::missed},
                                         {"preempted", Outcome::missed},
                                         {"missing content", Outcome::missed}}};

// What all the entries with one event id say.
struct Report {
  int line = 0;
  std::string id;
  std::vector<std::string> statuses;
  std::set<Outcome> outcomes;  // None once it is withdrawn.
  bool is_compound = false;    // Such as a programme or a break, which need not be a spot itself.

  [[nodiscard]] bool says(Outcome outcome) const { return outcomes.contains(outcome); }
  [[nodiscard]] bool is_clean() const { return outcomes == std::set{Outcome::aired}; }
  [[nodiscard]] bool is_miss() const {
    return says(Outcome::missed) && !says(Outcome::aired) && !says(Outcome::aired_badly);
  }
};

// Each version of BXF has its own namespace, and each system its own prefix for it.
std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([name](pugi::xml_node child) { return local_name(child) == name; });
}

std::string event_id_in(pugi::xml_node holder) {
  const std::string id = lower_case(trimmed(child_named(holder, "EventId").child_value()));
  return id.empty() || id.starts_with("urn:uuid:") ? id : "urn:uuid:" + id;
}

// The entry's own event, and then those that a compound one lists as its elements.
std::vector<std::string> event_ids_in(pugi::xml_node entry) {
  const auto id_of_event = [](pugi::xml_node event) {
    return event_id_in(child_named(child_named(event, "EventData"), "EventId"));
  };
  const pugi::xml_node basic = child_named(entry, "AsRunEventId");
  std::vector<std::string> ids{basic.empty() ? id_of_event(entry) : event_id_in(basic)};
  for (const pugi::xml_node element : entry.children()) {
    if (local_name(element) == "ScheduleElements" && !id_of_event(element).empty()) ids.push_back(id_of_event(element));
  }
  return ids;
}

// By an `action` on its detail, on itself, or on what holds it.
bool is_withdrawn(pugi::xml_node entry) {
  pugi::xml_attribute action = child_named(entry, "AsRunDetail").attribute("action");
  constexpr int levels_to_message = 5;
  for (int level = 0; level < levels_to_message && !entry.empty(); ++level, entry = entry.parent()) {
    if (lower_case(trimmed(action.value())) == "remove") break;
    action = entry.attribute("action");
  }
  return lower_case(trimmed(action.value())) == "remove";
}

void read_statuses(pugi::xml_node entry, int line, Report& report, Problems& problems) {
  const pugi::xml_node detail = child_named(entry, "AsRunDetail");
  if (child_named(detail, "Status").empty()) problems.error({line, "AsRunDetail/Status", "missing"});
  for (const pugi::xml_node status : detail.children()) {
    if (local_name(status) != "Status") continue;
    try {
      report.outcomes.insert(choice_of({.kind = Node::Kind::text, .text = status.child_value()}, statuses));
      report.statuses.emplace_back(trimmed(status.child_value()));
    } catch (const InputError& error) {
      problems.error({line, "Status", error.what()});
    }
  }
}

pugi::xml_document parse_message(std::string_view xml) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
  if (parsed.status != pugi::status_ok) {
    throw SyntaxError(line_at(xml, static_cast<std::size_t>(parsed.offset)),
                      "not valid XML: " + lower_case(parsed.description()));
  }
  if (local_name(document.document_element()) != "BxfMessage") {
    throw SyntaxError(
        0, "this XML is not BXF: it begins with " + in_quotes(document.document_element().name()) + ", not BxfMessage");
  }
  return document;
}

std::vector<Report> reports_in(std::string_view xml, Problems& problems) {
  const pugi::xml_document document = parse_message(xml);
  const pugi::xpath_node_set entries =
      document.select_nodes("/descendant::*[local-name()='BasicAsRun' or local-name()='CompleteAsRun']");
  if (entries.empty()) throw SyntaxError(0, "this BXF message has no AsRun entries; only as-run messages are read");
  std::vector<Report> reports;
  std::map<std::string, std::size_t> by_id;
  int line = 1;
  std::size_t counted_to = 0;
  for (const pugi::xpath_node& entry : entries) {
    const auto offset = static_cast<std::size_t>(entry.node().offset_debug());
    line += line_at(xml.substr(counted_to), offset - counted_to) - 1;
    counted_to = offset;
    const bool withdrawn = is_withdrawn(entry.node());
    Report said{line};
    if (!withdrawn) read_statuses(entry.node(), line, said, problems);
    const std::vector<std::string> ids = event_ids_in(entry.node());
    for (const std::string& id : ids) {
      const std::size_t index = id.empty() ? reports.size() : by_id.try_emplace(id, reports.size()).first->second;
      if (index == reports.size()) reports.push_back({line, id});
      Report& report = reports[index];
      if (withdrawn) report = {line, id};
      report.is_compound |= ids.size() > 1 && &id == &ids.front();
      report.outcomes.insert(said.outcomes.begin(), said.outcomes.end());
      constexpr std::size_t most_told = 10;
      for (const std::string& status : said.statuses) {
        if (report.statuses.size() < most_told) report.statuses.push_back(status);
      }
    }
  }
  return reports;
}

}  // namespace

std::vector<Missed> read_as_run(std::string_view xml, const std::function<std::vector<Missed>()>& latest_spots,
                                Problems& problems) {
  const std::vector<Report> reports = reports_in(xml, problems);
  if (problems.error_count() > 0) return {};
  std::map<std::string, Missed> spots;
  if (std::ranges::any_of(reports, &Report::is_miss)) {
    if (!latest_spots) throw SyntaxError(0, "an as-run message can be read only against a running plan");
    for (const Missed& spot : latest_spots()) spots.emplace(event_id(spot.id, spot.break_id), spot);
  }

  std::vector<Missed> misses;
  for (const Report& report : reports) {
    const auto warn = [&](const std::string& consequence) {
      problems.warning({report.line, report.id, joined(report.statuses, ", ") + consequence});
    };
    if (report.is_clean()) continue;
    if (report.outcomes.empty()) {
      warn("the report is withdrawn, so it makes nothing good; if it has already, cancel the commercial");
    } else if (!report.is_miss()) {
      warn(": it may have aired, so it is not made good; send a missed event if it should be");
    } else if (const auto spot = spots.find(report.id); spot != spots.end()) {
      misses.push_back(spot->second);
    } else if (!report.is_compound) {
      warn(": ignored, as it is not the latest spot of any commercial in this plan, or is not locked yet");
    }
  }
  return misses;
}

}  // namespace spotplan
