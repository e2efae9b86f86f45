#include "client/published_plan.hpp"

#include <algorithm>
#include <stdexcept>

#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "state/key_parts.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using Records = std::map<std::string, std::string, std::less<>>;

constexpr std::string_view summary_key = "summary";

Node object_at(const Records& records, const std::string& key) {
  const auto found = records.find(key);
  if (found == records.end()) throw InputError{"it lacks the record " + in_quotes(key)};
  return parse_json(found->second, max_schedule_nesting);
}

// A break that is too large for one record goes on, under the same id, at the start of the next part.
void append_part(ChannelView& channel, ChannelView part) {
  for (BreakView& slot : part.breaks) {
    if (!channel.breaks.empty() && channel.breaks.back().id == slot.id) {
      std::ranges::move(slot.spots, std::back_inserter(channel.breaks.back().spots));
      if (auto& fill = channel.breaks.back().fill; fill && slot.fill)
        std::ranges::move(*slot.fill, std::back_inserter(*fill));
    } else {
      channel.breaks.push_back(std::move(slot));
    }
  }
}

ChannelView whole_channel(const Records& records, const std::string& key) {
  const Node first = object_at(records, key);
  ChannelView channel = channel_from(first);
  const int parts = stamp_from(first).parts.value_or(1);
  for (int part = 2; part <= parts; ++part) {
    append_part(channel, channel_from(object_at(records, key + "/" + std::to_string(part))));
  }
  return channel;
}

void add_element(ScheduleView& schedule, const Records& records, const std::string& key) {
  if (key == summary_key) {
    schedule.summary = summary_from(object_at(records, key));
    if (!schedule.summary.running) throw InputError{"it has no revision"};
  } else if (key.starts_with("unplaced/")) {
    schedule.unplaced.push_back(unplaced_from(object_at(records, key)));
  } else if (key.starts_with("channel/") && std::ranges::count(key, '/') == 1) {
    schedule.channels.push_back(whole_channel(records, key));
  }
}

}  // namespace

bool PublishedPlan::add(const KafkaRecord& record) {
  const std::size_t slash = record.key ? record.key->find('/') : std::string::npos;
  if (slash == std::string::npos) return false;
  std::string plan = decode_key_part(std::string_view{*record.key}.substr(0, slash));
  if (plan != plan_) {
    other_plans_.insert(std::move(plan));
    return false;
  }

  const std::string element = record.key->substr(slash + 1);
  arriving_[element] = record.value;
  if (element != summary_key) return false;
  for (auto& [key, value] : arriving_) {
    if (value) {
      complete_[key] = std::move(*value);
    } else {
      complete_.erase(key);
    }
  }
  arriving_.clear();
  return record.value.has_value();
}

std::int64_t PublishedPlan::revision() const {
  if (!complete_.contains(summary_key)) return 0;
  try {
    return stamp_from(object_at(complete_, std::string{summary_key})).revision;
  } catch (const InputError&) {
    return 0;  // `schedule` names the fault.
  }
}

std::optional<ScheduleView> PublishedPlan::schedule() const {
  if (!complete_.contains(summary_key)) return std::nullopt;
  ScheduleView schedule;
  for (const auto& [key, value] : complete_) {
    try {
      add_element(schedule, complete_, key);
    } catch (const InputError& error) {
      throw std::runtime_error{"cannot read the published record " + in_quotes(encode_key_part(plan_) + "/" + key) +
                               ": " + error.what()};
    }
  }
  std::ranges::sort(schedule.channels, {}, &ChannelView::channel);
  std::ranges::sort(schedule.unplaced, {}, &UnplacedView::commercial);
  return schedule;
}

void keep_channels(ScheduleView& schedule, const std::vector<std::string>& names) {
  std::erase_if(schedule.channels, [&](const ChannelView& channel) {
    return names.empty() ? channel.breaks.empty() : std::ranges::find(names, channel.channel) == names.end();
  });
}

}  // namespace spotplan
