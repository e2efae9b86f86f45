#include "enumeration/show.hpp"

#include <iomanip>
#include <sstream>

namespace spotplan::enumeration {
namespace {

double in_seconds(Length length) { return static_cast<double>(length.count()) / 1000; }

std::string text_of(std::optional<Length> length) {
  if (!length || length == Length::min()) return "none";
  return (std::ostringstream() << std::setprecision(12) << in_seconds(*length)).str();
}

template <class Item>
void list(std::ostream& out, const char* name, const std::vector<Item>& items) {
  if (!items.empty()) out << ' ' << name;
  for (const Item& item : items) out << ' ' << item;
}

void show_gaps(std::ostream& out, const Gaps& gaps) {
  if (gaps.advertiser) out << " advertiser gap " << text_of(gaps.advertiser);
  if (gaps.category) out << " category gap " << text_of(gaps.category);
  if (gaps.order) out << " order gap " << text_of(gaps.order);
}

std::string text_of_time_of_day(Length time) {
  return std::to_string(time / one_hour) + "h+" + text_of(time % one_hour);
}

int day_of_march(Date date) {
  using namespace std::chrono_literals;
  return static_cast<int>((date - Date{2027y / 2 / 28}).count());
}

void show_times(std::ostream& out, Weekdays days, const Daypart& daypart) {
  if (days != Weekdays{}) out << " days ";
  for (int day = 0; day < 7 && days != Weekdays{}; ++day) out << ((days.bits >> day & 1) != 0 ? "MTWTFSS"[day] : '-');
  if (daypart == Daypart{}) return;
  out << " daypart " << text_of_time_of_day(daypart.start) << " to " << text_of_time_of_day(daypart.end);
}

void show_break(std::ostream& out, const Break& slot, Time zero) {
  out << '\n' << slot.id << " on " << slot.channel << " from " << text_of(slot.start - zero);
  out << " to " << text_of(slot.end - zero) << " level " << slot.level;
  if (slot.max_spots) out << " max_spots " << *slot.max_spots;
  if (slot.floats_by > Length{}) out << " floats by " << text_of(slot.floats_by);
  list(out, "tags", slot.tags);
}

void show_rules(std::ostream& out, const Rules& rules) {
  out << "separation " << std::array{"break", "adjacent", "none"}[static_cast<int>(rules.separation)];
  show_gaps(out, rules.gaps);
  if (rules.hourly_cap) out << ", hourly cap " << text_of(rules.hourly_cap);
  for (const auto& [channel, cap] : rules.channel_caps) out << ", hourly cap of " << channel << ' ' << text_of(cap);
  for (const Cap& cap : rules.caps) {
    out << "\ncap " << text_of(cap.limit) << (cap.per_hour ? " per hour" : "");
    show_times(out, cap.days, cap.daypart);
    list(out, "channels", cap.channels);
  }
}

void show_commercial(std::ostream& out, const Commercial& commercial, Time zero) {
  out << '\n' << commercial.id << " length " << text_of(commercial.duration);
  out << " due " << text_of(commercial.due - zero) << " weight " << commercial.weight;
  if (commercial.release) out << " release " << text_of(*commercial.release - zero);
  if (commercial.expires) out << " expires " << text_of(*commercial.expires - zero);
  if (commercial.level) out << " level " << *commercial.level;
  if (!commercial.category.empty()) out << " category " << commercial.category;
  list(out, "channels", commercial.channels);
  list(out, "breaks", commercial.breaks);
  list(out, "positions", commercial.positions);
  list(out, "categories", commercial.categories);
  list(out, "only", commercial.only);
  list(out, "avoid", commercial.avoid);
  if (!commercial.advertiser.empty()) out << " advertiser " << commercial.advertiser;
  if (!commercial.order.empty()) out << " order " << commercial.order;
  if (!commercial.same_break.empty()) out << " same_break " << commercial.same_break;
  if (commercial.max_per_day) out << " max_per_day " << *commercial.max_per_day;
  if (commercial.logged) out << " logged " << commercial.logged->break_id << '#' << commercial.logged->place;
  for (const auto& [first, last] : commercial.dates)
    out << " March " << day_of_march(first) << ".." << day_of_march(last);
  show_gaps(out, commercial.gaps);
  show_times(out, commercial.days, commercial.daypart);
}

}  // namespace

std::string show(const Score& score) {
  return "weight " + std::to_string(score.unplaced_weight) + ", booked " + std::to_string(score.unplaced_booked) +
         ", lateness " + text_of(score.max_lateness);
}

std::string show(const Instance& instance) {
  const Time zero = top_of_the_hour(instance);
  std::ostringstream out;
  show_rules(out, instance.rules);
  for (const Time time : {zero - Length{1}, zero}) {
    if (instance.clock.offsets.size() < (time == zero ? 1U : 2U)) continue;
    out << "\nat " << text_of(time - zero) << " the clock shows March " << day_of_march(date_of(instance.clock, time));
    out << ", " << text_of_time_of_day(time_of_day(instance.clock, time));
  }
  for (const auto& [channel, start, end] : instance.fixed_airtime) {
    out << "\nfixed on " << channel << ' ' << text_of(end - start) << " from " << text_of(start - zero);
  }
  for (const FixedSpot& fixed : instance.fixed_spots) {
    out << "\nfixed spot from " << text_of(fixed.start - zero) << (fixed.aired ? ", aired: (" : ", not aired: (");
    show_break(out, *fixed.slot, zero);
    show_commercial(out, *fixed.commercial, zero);
    out << ')';
  }
  for (const Break& slot : instance.breaks) show_break(out, slot, zero);
  for (std::size_t i = 0; i < instance.commercials.size(); ++i) {
    show_commercial(out, instance.commercials[i], zero);
    out << std::array{"", " booked", " waiting"}[static_cast<int>(instance.standing_of(i))];
  }
  return out.str();
}

std::string show(const Instance& instance, const Lineup& lineup) {
  std::string text;
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    text += instance.breaks[slot].id + ":";
    for (const std::size_t commercial : lineup[slot]) text += " " + instance.commercials[commercial].id;
    text += "; ";
  }
  return text + show(score_of(instance, lineup));
}

std::string show(const Instance& instance, const Schedule& schedule) {
  std::ostringstream out;
  out << show(instance, lineup_of(schedule)) << '\n';
  out << std::array{"optimal", "good_enough", "feasible"}[static_cast<int>(schedule.status)] << ", bounds ";
  out << schedule.bounds.unplaced_weight << " and " << text_of(schedule.bounds.max_lateness);
  out << ", moves " << schedule.moves << (schedule.bottleneck.proven ? ", proven bottleneck" : ", latest");
  for (const std::size_t commercial : schedule.bottleneck.commercials)
    out << ' ' << instance.commercials[commercial].id;
  for (const Unplaced& entry : schedule.unplaced) {
    out << '\n' << instance.commercials[entry.commercial].id << ": " << entry.detail;
  }
  return out.str();
}

}  // namespace spotplan::enumeration
