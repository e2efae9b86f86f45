#include "sheets/log.hpp"

#include <map>
#include <set>

#include "sheets/row_ids.hpp"

namespace spotplan {
namespace {

constexpr Length longest_pause = std::chrono::seconds{5};

class BreakFormer {
 public:
  // In order of channel and time.
  void add(LogRow row) {
    const bool is_on_channel = !days.empty() && days.back().channel == row.slot.channel;
    if (!is_on_channel || !continues_break(row)) {
      if (!is_on_channel || days.back().date != row.date) days.push_back({row.slot.channel, row.date});
      Break& slot = days.back().breaks.emplace_back(LogBreak{row.slot}).slot;
      slot.start = slot.end = last_end_ = row.start;
      sold_ = {};
    }
    LogBreak& current = days.back().breaks.back();
    sold_ += row.commercial.duration;
    last_end_ = std::max(last_end_, row.start + row.commercial.duration);
    current.slot.end = std::max(last_end_, current.slot.start + sold_);
    take_terms(current.slot, row.slot);
    current.rows.push_back(std::move(row));
  }

  std::vector<LogDay> days;

 private:
  [[nodiscard]] bool continues_break(const LogRow& row) const {
    const LogBreak& current = days.back().breaks.back();
    const bool follows = row.start <= last_end_ + longest_pause || row.start < current.slot.end;
    const std::string& name = current.rows.back().break_name;
    if (name.empty() || row.break_name.empty()) return follows;
    return name == row.break_name && (follows || row.date == days.back().date);
  }

  static void take_terms(Break& slot, const Break& more) {
    slot.level = std::min(slot.level, more.level);
    slot.floats_by = std::max(slot.floats_by, more.floats_by);
    if (!slot.max_spots) slot.max_spots = more.max_spots;
    for (const std::string& tag : more.tags) {
      if (std::ranges::count(slot.tags, tag) == 0) slot.tags.push_back(tag);
    }
  }

  Time last_end_;
  Length sold_{};
};

// A log numbers its breaks anew each day, or each hour, and a plan needs ids that never come again.
void give_ids(LogDay& day, const TimeZone& zone) {
  constexpr std::size_t longest_name = 100;
  std::map<std::string, int> name_counts;
  for (const LogBreak& each : day.breaks) ++name_counts[each.rows.front().break_name];
  std::map<std::string, int> spot_counts;
  for (auto& [slot, rows] : day.breaks) {
    const std::string& name = rows.front().break_name;
    const bool has_name = !name.empty() && name.size() <= longest_name && name_counts[name] == 1;
    slot.id =
        has_name ? day_prefix(day.channel, day.date) + name : break_id_at(day.channel, day.date, slot.start, zone);
    int place = 0;
    for (LogRow& row : rows) {
      if (row.is_unsold) continue;
      if (!row.content.empty()) row.commercial.id = numbered_id(day, row, ++spot_counts[row.content]);
      row.commercial.logged = LogPlace{slot.id, ++place};
    }
  }
}

}  // namespace

std::vector<LogDay> days_of_log(std::vector<LogRow> rows, const TimeZone& zone) {
  std::vector<LogRow*> in_order;
  in_order.reserve(rows.size());
  for (LogRow& row : rows) in_order.push_back(&row);
  std::ranges::stable_sort(in_order, {}, [](const LogRow* row) { return std::tie(row->slot.channel, row->start); });
  BreakFormer former;
  for (LogRow* row : in_order) former.add(std::move(*row));
  for (LogDay& day : former.days) give_ids(day, zone);
  return std::move(former.days);
}

std::string numbered_id(const LogDay& day, const LogRow& row, int number) {
  return day_prefix(day.channel, day.date) + row.content + '-' + std::to_string(number);
}

}  // namespace spotplan
