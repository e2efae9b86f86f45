#include "xlsx/workbook_parts.hpp"

#include <charconv>
#include <filesystem>
#include <map>

#include "document/problems.hpp"

namespace spotplan {
namespace {

constexpr std::size_t max_entries = 100'000;  // Of sheets, links or styles. Excel allows 65,490 styles.

void check_entries(std::size_t count, const std::string& what) {
  if (count > max_entries)
    throw LimitError(0, "the workbook is over the limit of " + std::to_string(max_entries) + ' ' + what);
}

struct Links {
  std::map<std::string, std::string, std::less<>> by_id;
  std::map<std::string, std::string, std::less<>> by_type;  // The last word of it.
};

// The parts that `part` refers to. The package as a whole is "".
Links links_of(Package& package, const std::filesystem::path& part) {
  Links links;
  const std::string list = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
  const auto on_open = [&](const XmlElement& element) {
    if (element.name != "Relationship") return;
    const std::string target = (part.parent_path() / element.attribute("Target")).lexically_normal().relative_path();
    const std::string_view type = element.attribute("Type");
    links.by_id.emplace(element.attribute("Id"), target);
    links.by_type.emplace(type.substr(type.rfind('/') + 1), target);
    check_entries(links.by_id.size() + links.by_type.size(), "parts");
  };
  if (package.has(list)) package.parse(list, {on_open});
  return links;
}

void read_styles(Package& package, const std::string& part, WorkbookParts& parts) {
  std::map<int, NumberFormat> own_formats;
  std::string list;
  const auto on_open = [&](const XmlElement& element) {
    if (element.name == "numFmts" || element.name == "cellXfs") list = element.name;
    const int id = index_from(element.attribute("numFmtId"));
    if (list == "numFmts" && element.name == "numFmt")
      own_formats[id] = format_from_code(element.attribute("formatCode"));
    if (list == "cellXfs" && element.name == "xf") {
      parts.styles.push_back(own_formats.contains(id) ? own_formats[id] : built_in_format(id));
    }
    check_entries(parts.styles.size() + own_formats.size(), "styles");
  };
  const auto on_close = [&](std::string_view name) {
    if (name == list) list.clear();
  };
  package.parse(part, {on_open, {}, on_close});
}

void read_strings(Package& package, const std::string& part, WorkbookParts& parts) {
  StringRuns runs;
  const auto on_text = [&](std::string_view text) {
    if (runs.is_in_text()) parts.strings += text;
  };
  const auto on_close = [&](std::string_view name) {
    runs.close(name);
    if (name == "si") parts.string_ends.push_back(static_cast<std::uint32_t>(parts.strings.size()));
  };
  package.parse(part, {[&](const XmlElement& element) { runs.open(element.name); }, on_text, on_close});
}

}  // namespace

void StringRuns::open(std::string_view name) {
  is_in_text_ = name == "t";
  if (name == "rPh") is_in_guide_ = true;
}

void StringRuns::close(std::string_view name) {
  is_in_text_ = false;
  if (name == "rPh") is_in_guide_ = false;
}

int index_from(std::string_view text) {
  int index = -1;
  std::from_chars(text.data(), text.data() + text.size(), index);
  return std::max(index, -1);
}

WorkbookParts read_workbook_parts(Package& package) {
  std::string workbook = links_of(package, "").by_type["officeDocument"];
  if (workbook.empty()) workbook = "xl/workbook.xml";
  if (!workbook.ends_with(".xml") || !package.has(workbook)) {
    throw SyntaxError(0, "this zip file is not an .xlsx workbook; save it as one, or save the sheet as CSV");
  }
  Links links = links_of(package, workbook);
  WorkbookParts parts;
  const auto on_open = [&](const XmlElement& element) {
    const std::string_view from_1904 = element.attribute("date1904");
    if (element.name == "workbookPr" && (from_1904 == "1" || from_1904 == "true")) parts.counts_from_1904 = true;
    const auto link = links.by_id.find(element.attribute("id"));
    if (element.name != "sheet" || link == links.by_id.end()) return;
    const std::string_view state = element.attribute("state");
    parts.sheets.push_back(
        {std::string{element.attribute("name")}, link->second, !state.empty() && state != "visible"});
    check_entries(parts.sheets.size(), "sheets");
  };
  package.parse(workbook, {on_open});
  if (package.has(links.by_type["styles"])) read_styles(package, links.by_type["styles"], parts);
  if (package.has(links.by_type["sharedStrings"])) read_strings(package, links.by_type["sharedStrings"], parts);
  return parts;
}

}  // namespace spotplan
