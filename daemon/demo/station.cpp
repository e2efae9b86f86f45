#include "demo/station.hpp"

#include "json/json_writer.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

struct Avail {
  std::string channel;
  int number = 0;
  Length offset{};
  Length length{};
};

struct Order {
  std::string id;
  Length duration{};
  Length due{};  // It may air in the ten minutes before this.
  std::vector<std::string> channels;
};

std::vector<Avail> avails() {
  return {{"NEWS", 1, 0s, 60s},    {"NEWS", 2, 12min, 120s}, {"NEWS", 3, 27min, 90s},  {"NEWS", 4, 45min, 90s},
          {"SPORT", 1, 5min, 90s}, {"SPORT", 2, 21min, 60s}, {"SPORT", 3, 38min, 90s}, {"FILM", 1, 9min, 90s},
          {"FILM", 2, 31min, 90s}, {"FILM", 3, 49min, 90s}};
}

std::vector<Order> orders() {
  return {{"Harbour-Bank", 30s, 1min, {"NEWS"}},  {"Plum-Jam", 20s, 2min, {"NEWS"}},
          {"Lark-Soap", 20s, 15min, {"NEWS"}},    {"Fern-Hotels", 30s, 30min, {"NEWS"}},
          {"Alder-Homes", 45s, 48min, {"NEWS"}},  {"Wren-Books", 30s, 49min, {"NEWS"}},
          {"Stride-Shoes", 30s, 8min, {"SPORT"}}, {"Summit-Gym", 45s, 9min, {"SPORT"}},
          {"Comet-Bikes", 30s, 41min, {"SPORT"}}, {"Tidal-Water", 15s, 42min, {"SPORT"}},
          {"Oak-Crisps", 30s, 42min, {"SPORT"}},  {"Velvet-Sofas", 30s, 17min, {"FILM"}},
          {"Moss-Garden", 20s, 18min, {"FILM"}},  {"Orbit-Mobile", 60s, 39min, {"FILM"}},
          {"Pebble-Toys", 15s, 40min, {"FILM"}},  {"Heron-Air", 45s, 57min, {"FILM"}},
          {"Maple-Pets", 30s, 58min, {"FILM"}}};
}

class Station {
 public:
  explicit Station(Time start) : start_{start} {}

  [[nodiscard]] Event traffic_log() const {
    Event log;
    for (const Avail& avail : avails()) log.updates.push_back({break_of(avail)});
    for (const Order& order : orders()) log.updates.push_back({commercial_of(order)});
    log.updates.push_back({commercial_of({"Juniper-Tea", 30s, 12min, {"FILM", "NEWS"}})});
    log.updates.push_back({car("Kestrel-Cars", {"NEWS-2", "NEWS-3"})});
    log.updates.push_back({at_half_time("Fizz-Cola", 3)});
    log.updates.push_back({at_half_time("Ember-Grills", 2)});
    log.updates.push_back({at_half_time("Corner-Pizza", 1)});
    return log;
  }

  [[nodiscard]] Event overrun(const std::string& channel, Length delay) const {
    Event shifted;
    for (Avail avail : avails()) {
      avail.offset += delay;
      if (avail.channel == channel) shifted.updates.push_back({break_of(avail)});
    }
    return shifted;
  }

  [[nodiscard]] Commercial car(const std::string& id, std::vector<std::string> breaks) const {
    Commercial commercial = commercial_of({id, 30s, 27min});
    commercial.release.reset();
    commercial.breaks = std::move(breaks);
    commercial.category = "cars";
    return commercial;
  }

  [[nodiscard]] Commercial at_half_time(const std::string& id, Weight weight) const {
    Commercial commercial = commercial_of({id, 30s, 23min});
    commercial.breaks = {"SPORT-2"};
    commercial.weight = weight;
    return commercial;
  }

 private:
  [[nodiscard]] Break break_of(const Avail& avail) const {
    return {.id = avail.channel + "-" + std::to_string(avail.number),
            .channel = avail.channel,
            .start = start_ + avail.offset,
            .end = start_ + avail.offset + avail.length};
  }

  [[nodiscard]] Commercial commercial_of(const Order& order) const {
    const std::string advertiser = order.id.substr(0, order.id.find('-'));
    return {.id = order.id,
            .duration = order.duration,
            .due = start_ + order.due,
            .release = start_ + order.due - 10min,
            .channels = order.channels,
            .meta = JsonWriter{}.open_object().field("advertiser", advertiser).close_object().take()};
  }

  Time start_;
};

Event only(Update update) { return {.updates = {std::move(update)}}; }

}  // namespace

std::vector<Scene> station_scenes(Time start) {
  const Station station{start};
  return {
      {"The hour",
       "Traffic sends the breaks and the commercials. Three want the half-time break SPORT-2, which holds two.",
       station.traffic_log()},
      {"An overrun", "The film runs five minutes over, so each FILM break moves. Juniper-Tea cannot wait that long.",
       station.overrun("FILM", 5min)},
      {"A cancellation", "Ember-Grills gives up its half-time spot.", only({CancelCommercial{"Ember-Grills"}})},
      {"A competitor", "Otter-Cars buys NEWS-2. Its rival Kestrel-Cars is there, and the two must be kept apart.",
       only({station.car("Otter-Cars", {"NEWS-2"})})},
      {"A pre-emption", "Zenith-Watches pays for weight 10 at half time, which is full.",
       only({station.at_half_time("Zenith-Watches", 10)})},
      {"A make-good", "Playout reports that Harbour-Bank did not air in NEWS-1.",
       only({Missed{"Harbour-Bank", "NEWS-1"}}), start + 1s},
  };
}

}  // namespace spotplan
