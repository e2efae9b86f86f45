#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "kafka/record.hpp"
#include "messages/schedule_view.hpp"

namespace spotplan {

// Puts one plan's schedule back together from the records of the schedules topic.
class PublishedPlan {
 public:
  explicit PublishedPlan(std::string plan) : plan_{std::move(plan)} {}

  // True when the record completes a revision of this plan.
  bool add(const KafkaRecord& record);

  // The last complete revision, with the channels that have no break left. Throws std::runtime_error, which names
  // the key, for a record that cannot be read.
  [[nodiscard]] std::optional<ScheduleView> schedule() const;
  [[nodiscard]] std::int64_t revision() const;  // Its number, or 0.
  [[nodiscard]] const std::set<std::string>& other_plans() const { return other_plans_; }

 private:
  std::string plan_;
  // By the key after the plan. Values stay text, as most of a topic's history is replaced before anyone looks.
  std::map<std::string, std::string, std::less<>> complete_;
  std::map<std::string, std::optional<std::string>> arriving_;
  std::set<std::string> other_plans_;
};

// Leaves the channels named, even those without a break. If none is named, leaves those with a break.
void keep_channels(ScheduleView& schedule, const std::vector<std::string>& names);

}  // namespace spotplan
