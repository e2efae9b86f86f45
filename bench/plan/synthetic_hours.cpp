#include "plan/synthetic_hours.hpp"

#include <array>

namespace spotplan::bench {
namespace {

using std::chrono::minutes;
using std::chrono::seconds;

std::string channel_name(int number) { return "CH" + std::to_string(number); }

Commercial commercial_around(const Break& slot, const Station& station, Dice& dice) {
  constexpr std::array lengths{10, 15, 15, 20, 30, 30, 30, 30, 45, 60};
  Commercial commercial{.duration = seconds{dice.one_of(lengths)},
                        .due = slot.end + seconds{dice.between(0, 1800)},
                        .channels = {slot.channel}};
  commercial.release = slot.start - seconds{dice.between(0, 1800)};
  if (dice.between(0, 1) == 0) commercial.level = dice.between(slot.level, 3);
  for (int others = dice.between(0, 2); others > 0; --others) {
    commercial.channels.push_back(channel_name(dice.between(1, station.channels)));
  }
  return commercial;
}

}  // namespace

Instance synthetic_hour(const Station& station, int hour) {
  Dice dice{static_cast<std::uint64_t>(hour)};
  const std::string prefix = 'H' + std::to_string(hour) + '-';
  Instance instance;
  Length unsold{};
  for (int channel = 1; channel <= station.channels; ++channel) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      const Time start = first_hour + minutes{60 * hour + 15 * quarter} + seconds{dice.between(60, 600)};
      const Break slot{prefix + channel_name(channel) + '-' + std::to_string(quarter), channel_name(channel), start,
                       start + seconds{30 * dice.between(4, 8)}, dice.between(1, 3)};
      for (unsold += (slot.end - slot.start) * station.percent_sold / 100; unsold > Length{};) {
        Commercial& commercial = instance.commercials.emplace_back(commercial_around(slot, station, dice));
        commercial.id = prefix + std::to_string(instance.commercials.size());
        unsold -= commercial.duration;
      }
      instance.breaks.push_back(slot);
    }
  }
  return instance;
}

}  // namespace spotplan::bench
