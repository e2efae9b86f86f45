#include "enumeration/show.hpp"

#include <sstream>

namespace spotplan::enumeration {
namespace {

double in_seconds(Length length) { return static_cast<double>(length.count()) / 1000; }

std::string text_of(std::optional<Length> length) {
  if (!length || length == Length::min()) return "none";
  return (std::ostringstream() << in_seconds(*length)).str();
}

template <class Item>
void list(std::ostream& out, const char* name, const std::vector<Item>& items) {
  if (!items.empty()) out << ' ' << name;
  for (const Item& item : items) out << ' ' << item;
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
}

}  // namespace

std::string show(const Score& score) {
  return "weight " + std::to_string(score.unplaced_weight) + ", booked " + std::to_string(score.unplaced_booked) +
         ", lateness " + text_of(score.max_lateness);
}

std::string show(const Instance& instance) {
  const Time zero = top_of_the_hour(instance);
  std::ostringstream out;
  out << "separation " << std::array{"break", "adjacent", "none"}[static_cast<int>(instance.rules.separation)];
  out << ", cap " << text_of(instance.rules.hourly_cap);
  for (const auto& [channel, cap] : instance.rules.channel_caps) out << ", cap of " << channel << ' ' << text_of(cap);
  for (const auto& [channel, start, end] : instance.fixed_airtime) {
    out << "\nfixed on " << channel << ' ' << text_of(end - start) << " from " << text_of(start - zero);
  }
  for (const Break& slot : instance.breaks) {
    out << '\n' << slot.id << " on " << slot.channel << " from " << text_of(slot.start - zero);
    out << " to " << text_of(slot.end - zero) << " level " << slot.level;
    if (slot.max_spots) out << " max_spots " << *slot.max_spots;
  }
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
