#include "settings/load.hpp"

#include <algorithm>

#include "document/parse_yaml.hpp"
#include "document/text_file.hpp"
#include "settings/kafka_section.hpp"
#include "settings/log_names.hpp"
#include "settings/plan_fields.hpp"
#include "settings/rules.hpp"

namespace spotplan {
namespace {

void read_plan(Fields& fields, PlanSettings& plan) {
  fields.section("planning", [&](Fields& planning) { read_fields(planning_fields(), planning, plan.planning, {}); });
  fields.section("solver", [&](Fields& solver) { read_fields(solver_fields(), solver, plan.solver, {}); });
}

// A cap that a plan inherits follows the plan's own meaning of the daypart that it names.
void read_rules_again(const Node& section, PlanningSettings& planning) {
  const Node* node = section.find("planning");
  if (node == nullptr) return;
  Problems told_already;
  Fields fields{*node, told_already};
  read_rules(fields, planning.rules, {.frame_rate = planning.frame_rate, .dayparts = planning.dayparts});
}

void read_plans(Fields& plans, const Node& top, Settings& settings) {
  plans.each([&](const Node& entry) {
    PlanSettings& plan = settings.plans[entry.key] = settings.every_plan;
    if (entry.kind == Node::Kind::null) return;
    plans.section_in(entry, entry.key, [&](Fields& overrides) { read_plan(overrides, plan); });
    if (plan.planning.dayparts == settings.every_plan.planning.dayparts) return;
    read_rules_again(top, plan.planning);
    read_rules_again(entry, plan.planning);
  });
}

std::optional<ListenAddress> listen_address_of(const Node& node) {
  if (trimmed(text_of(node)).empty()) return std::nullopt;
  return parse_listen_address(trimmed(node.text));
}

void read_settings(Fields& fields, Settings& settings) {
  fields.section("kafka", [&](Fields& kafka) { read_kafka(kafka, settings.kafka); });
  read_plan(fields, settings.every_plan);
  fields.section("plans", [&](Fields& plans) { read_plans(plans, fields.object(), settings); });
  fields.section("limits", [&](Fields& limits) {
    limits.read("plans", settings.limits.plans, [](const Node& node) {
      return static_cast<std::size_t>(whole_of(node, {1, 1'000'000}));
    });
  });
  fields.section("log", [&](Fields& log) {
    log.read("level", settings.log.level, [](const Node& node) { return choice_of(node, log_levels); });
    log.read("format", settings.log.format, [](const Node& node) { return choice_of(node, log_formats); });
  });
  fields.section("http", [&](Fields& http) { http.read("listen", settings.http.listen, listen_address_of); });
  fields.refuse_unknown_keys();
}

// Nothing names this file's code page. A wrong guess harms no comment, but would change a name or a password.
void refuse_guessed_text(const Node& node, Problems& problems) {  // NOLINT(misc-no-recursion): the nesting is limited.
  if (std::ranges::any_of(node.key + node.text, [](unsigned char byte) { return byte >= 0x80; })) {
    problems.error({node.line, "", "this line is not UTF-8; save the file as UTF-8"});
  }
  for (const Node& item : node.items) refuse_guessed_text(item, problems);
}

}  // namespace

Settings load_settings(const std::string& path) { return parse_settings(read_bytes(path), display_name(path)); }

Settings parse_settings(std::string_view yaml, const std::string& file_name) {
  Settings settings;
  Problems problems;
  problems.enter_file(file_name);
  try {
    const DecodedText decoded = decode_text(std::string{yaml});
    const std::vector<Node> documents = parse_yaml(decoded.text);
    if (documents.size() > 1) throw SyntaxError(documents[1].line, "a second YAML document begins here; keep to one");
    for (const Node& document : documents) {
      if (document.kind != Node::Kind::map) throw SyntaxError(document.line, "expected sections such as kafka:");
      if (decoded.first_guessed_line > 0) refuse_guessed_text(document, problems);
      Fields fields{document, problems};
      read_settings(fields, settings);
    }
  } catch (const SyntaxError& error) {
    problems.error({error.line(), "", error.what()});
  }
  problems.throw_if_any();
  return settings;
}

ListenAddress parse_listen_address(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  std::string_view host = text.substr(0, colon);
  const bool bracketed = host.size() > 2 && host.starts_with('[') && host.ends_with(']');
  if (bracketed) host = host.substr(1, host.size() - 2);
  if (colon == text.npos || host.empty() || !all_digits(text.substr(colon + 1)) ||
      host.find_first_of(bracketed ? " /" : " /:[]") != host.npos) {
    throw InputError(in_quotes(text) + " is not HOST:PORT, such as 127.0.0.1:9650 or [::1]:9650");
  }
  return {std::string{host}, static_cast<std::uint16_t>(parse_whole(text.substr(colon + 1), {0, UINT16_MAX}))};
}

}  // namespace spotplan
