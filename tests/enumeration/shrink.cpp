#include "enumeration/shrink.hpp"

namespace spotplan::enumeration {
namespace {

class Shrinker {
 public:
  Shrinker(Instance& instance, const std::function<bool(const Instance&)>& fails)
      : instance_(instance), fails_(fails) {}

  bool pass() {
    changed_ = false;
    drop_commercials();
    drop_each(instance_.breaks);
    drop_each(instance_.fixed_spots);
    drop_each(instance_.fixed_airtime);
    drop_each(instance_.rules.caps);
    if (!instance_.standings.empty()) attempt(instance_.standings, {});
    Rules& rules = instance_.rules;
    reset(rules, &Rules::separation, &Rules::hourly_cap, &Rules::channel_caps);
    reset(rules.gaps, &Gaps::advertiser, &Gaps::category, &Gaps::order);
    for (Cap& cap : rules.caps) reset(cap, &Cap::daypart, &Cap::days, &Cap::channels, &Cap::per_hour);
    for (Break& slot : instance_.breaks) reset(slot, &Break::level, &Break::max_spots, &Break::tags, &Break::floats_by);
    for (Commercial& commercial : instance_.commercials) drop_terms(commercial);
    return changed_;
  }

 private:
  template <class Value>
  void attempt(Value& value, const Value& simpler) {
    const Value before = value;
    value = simpler;
    if (fails_(instance_)) {
      changed_ = true;
    } else {
      value = before;
    }
  }

  template <class Record, class... Fields>
  void reset(Record& record, Fields... fields) {
    const Record plain{};
    const auto reset_one = [&](auto field) {
      if (record.*field != plain.*field) attempt(record.*field, plain.*field);
    };
    (reset_one(fields), ...);
  }

  template <class Item>
  void drop_each(std::vector<Item>& items) {
    for (auto at = std::ssize(items); at-- > 0;) {
      auto fewer = items;
      fewer.erase(fewer.begin() + at);
      attempt(items, fewer);
    }
  }

  void drop_commercials() {
    for (auto at = std::ssize(instance_.commercials); at-- > 0;) {
      Instance fewer = instance_;
      fewer.commercials.erase(fewer.commercials.begin() + at);
      if (!fewer.standings.empty()) fewer.standings.erase(fewer.standings.begin() + at);
      attempt(instance_, fewer);
    }
  }

  void drop_terms(Commercial& commercial) {
    using C = Commercial;
    reset(commercial, &C::release, &C::expires, &C::level, &C::weight, &C::channels, &C::breaks, &C::category,
          &C::positions, &C::advertiser, &C::categories, &C::gaps, &C::days, &C::only, &C::avoid, &C::same_break,
          &C::dates);
    // Those of one order share its `max_per_day`, and the daypart that says which day it is.
    Commercial unordered = commercial;
    unordered.order.clear();
    unordered.max_per_day.reset();
    if (unordered != commercial) attempt(commercial, unordered);
    if (!commercial.max_per_day) reset(commercial, &C::daypart);
  }

  Instance& instance_;
  const std::function<bool(const Instance&)>& fails_;
  bool changed_ = false;
};

}  // namespace

Instance shrunk(Instance instance, const std::function<bool(const Instance&)>& fails) {
  Shrinker shrinker(instance, fails);
  while (shrinker.pass()) {
  }
  return instance;
}

}  // namespace spotplan::enumeration
