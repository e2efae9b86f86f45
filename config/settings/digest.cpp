#include "settings/digest.hpp"

#include "settings/plan_fields.hpp"
#include "settings/rules.hpp"

namespace spotplan {
namespace {

// Release 1 stored the digest of exactly this text.
std::string release_1_text(const PlanSettings& settings) {
  const PlanningSettings& planning = settings.planning;
  const auto length_text = [](std::optional<Length> length) {
    return length ? std::to_string(length->count()) + ';' : ";";
  };
  std::string text = planning.time_zone.name() + (planning.keep_booked ? "+" : "-") +
                     std::to_string(static_cast<int>(planning.rules.separation)) +
                     length_text(settings.solver.lateness_goal) + length_text(planning.rules.hourly_cap);
  for (const auto& [channel, cap] : planning.rules.channel_caps) text += channel + '=' + length_text(cap);
  return text;
}

std::string flattened(const Node& node) {  // NOLINT(misc-no-recursion): as deep as the tables.
  std::string text = node.key + '(' + node.text;
  for (const Node& item : node.items) text += flattened(item);
  return text + ')';
}

template <class Section>
std::string added_text(const FieldTable<Section>& table, const Section& section) {
  std::string text;
  for (const Field<Section>& setting : table) {
    if (setting.info.addition != Addition::term || !setting.is_set(section)) continue;
    text.append(setting.info.name).append(flattened(setting.write(section, Style::for_programs)));
  }
  return text;
}

}  // namespace

std::int64_t settings_digest(const PlanSettings& settings) {
  const std::string text = release_1_text(settings) + added_text(rule_fields(), settings.planning.rules) +
                           added_text(planning_fields(), settings.planning) +
                           added_text(solver_fields(), settings.solver);
  std::uint32_t digest = 2'166'136'261U;  // FNV-1a
  for (const unsigned char byte : text) digest = (digest ^ byte) * 16'777'619U;
  return digest;
}

bool has_added_rules(const PlanSettings& settings) {
  return largest_addition(rule_fields(), settings.planning.rules) != Addition::none;
}

}  // namespace spotplan
