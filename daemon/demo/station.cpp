#include "demo/station.hpp"

#include "cues/scte35.hpp"
#include "spotplan/orders.hpp"

namespace spotplan {
namespace {

using namespace std::chrono_literals;

struct PlannedBreak {
  std::string channel;
  int number = 0;
  Length offset{};
  Length length{};
};

struct Booking {
  std::string id;
  Length duration{};
  Length due{};  // It may air in the ten minutes before this.
  std::vector<std::string> channels;
};

std::vector<PlannedBreak> planned_breaks() {
  return {{"NEWS", 1, 0s, 60s},    {"NEWS", 2, 12min, 120s}, {"NEWS", 3, 27min, 90s},  {"NEWS", 4, 45min, 90s},
          {"SPORT", 1, 5min, 90s}, {"SPORT", 2, 21min, 60s}, {"SPORT", 3, 38min, 90s}, {"FILM", 1, 9min, 90s},
          {"FILM", 2, 31min, 90s}, {"FILM", 3, 49min, 90s}};
}

std::vector<Booking> bookings() {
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
    for (const PlannedBreak& planned : planned_breaks()) log.updates.push_back({break_of(planned)});
    for (const Booking& booking : bookings()) log.updates.push_back({commercial_of(booking)});
    log.updates.push_back({commercial_of({"Juniper-Tea", 30s, 12min, {"FILM", "NEWS"}})});
    log.updates.push_back({car("Kestrel-Cars", {"NEWS-2", "NEWS-3"})});
    log.updates.push_back({at_half_time("Fizz-Cola", 3)});
    log.updates.push_back({at_half_time("Ember-Grills", 2)});
    log.updates.push_back({at_half_time("Corner-Pizza", 1)});
    return log;
  }

  [[nodiscard]] Event overrun(const std::string& channel, Length delay) const {
    Event shifted;
    for (PlannedBreak planned : planned_breaks()) {
      planned.offset += delay;
      if (planned.channel == channel) shifted.updates.push_back({break_of(planned)});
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

  [[nodiscard]] Commercial second_spot(const std::string& id, Length gap) const {
    Commercial commercial = commercial_of({id, 15s, 40min, {"FILM"}});
    commercial.release.reset();
    commercial.gaps.advertiser = gap;
    return commercial;
  }

  [[nodiscard]] Order order(const std::string& id) const {
    const auto date_at = [&](Length offset) { return airing_date({}, {}, start_ + offset); };
    return {.terms = {.id = id, .duration = 15s, .advertiser = "Hazel", .gaps = {.order = 10min}},
            .flight = {date_at(0min), date_at(40min)},
            .spots = 2,
            .copies = {{"rye"}, {"scones"}}};
  }

  [[nodiscard]] Event live_break() const {
    Break slot = break_of({"MATCH", 1, 8min, 90s});
    slot.floats_by = 10min;
    Event announced{.updates = {{slot}}};
    for (const char* id : {"Falcon-Tyres", "Cedar-Paint", "Delta-Coffee"}) {
      Commercial commercial = commercial_of({id, 30s, 55min, {"MATCH"}});
      commercial.release.reset();
      announced.updates.push_back({commercial});
    }
    return announced;
  }

 private:
  [[nodiscard]] Break break_of(const PlannedBreak& planned) const {
    return {.id = planned.channel + "-" + std::to_string(planned.number),
            .channel = planned.channel,
            .start = start_ + planned.offset,
            .end = start_ + planned.offset + planned.length};
  }

  [[nodiscard]] Commercial commercial_of(const Booking& booking) const {
    return {.id = booking.id,
            .duration = booking.duration,
            .due = start_ + booking.due,
            .release = start_ + booking.due - 10min,
            .channels = booking.channels,
            .advertiser = booking.id.substr(0, booking.id.find('-'))};
  }

  Time start_;
};

Event only(Update update) { return {.updates = {std::move(update)}}; }

Event fillers() {
  return {.updates = {{Filler{"Quiz-Promo", 20s}}, {Filler{"Blood-Donors", 10s}}, {Filler{"Station-Loop", 60s, true}}}};
}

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
      {"A gap",
       "Velvet buys a second spot on FILM, 15 minutes or more from its first. FILM-1 has room, and has the first.",
       only({station.second_spot("Velvet-Beds", 15min)})},
      {"An order", "Hazel-Bakery orders two spots on any channel, with two copies in rotation.",
       only({station.order("Hazel-Bakery")})},
      {.title = "A quote",
       .text = "A seller asks what it would cost to put Swift-Couriers into half time. Nothing is sent.",
       .ask = {station.at_half_time("Swift-Couriers", 1)}},
      {"Fill", "Traffic sends two promos and a loop that can be cut to any length, for the unsold time.", fillers()},
      {"A live break", "MATCH-1 is 90 s long, and starts whenever play stops.", station.live_break()},
      {"A cue", "Play stops. The gallery's SCTE-35 cue starts the break now, but for only 60 s.",
       only({Cue{"MATCH", encode_scte35({.event_id = 7, .duration = 60s})}})},
  };
}

}  // namespace spotplan
