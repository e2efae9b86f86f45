#pragma once

#include <random>

#include "plan_rig/snapshot.hpp"

namespace spotplan::rig {

// With many, most commercials keep to one or two of them, so that an event leaves some untouched.
enum class Channels { two, many };

// A small station's events, drawn by seed. It has few ids and little room, so that events collide.
class Traffic {
 public:
  explicit Traffic(std::uint64_t seed, Channels channels = Channels::two)
      : engine_(seed), is_wide_(channels == Channels::many) {}

  int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  bool chance(int percent) { return between(1, 100) <= percent; }

  PlanSettings draw_settings();
  Event draw_event(const Snapshot& plan);

 private:
  Update draw_update(const Snapshot& plan);
  Commercial draw_commercial(Time now);
  Break draw_break(const Snapshot& plan);
  Order draw_order();
  Filler draw_filler();
  Event draw_cue(const Snapshot& plan);
  Update draw_order_or_filler();
  void add_terms(Commercial& commercial);
  Event draw_overrun(const Snapshot& plan);
  std::string draw_channel() { return draw_id('T', is_wide_ ? 7 : 2); }
  std::vector<std::string> draw_few_channels();
  std::string draw_id(char letter, int count) { return letter + std::to_string(between(1, count)); }

  std::mt19937_64 engine_;
  bool is_wide_;
  std::vector<Event> sent_;
  std::int64_t version_ = 0;
  // Each seed has some of these, so that they are tested alone and together.
  bool with_terms_ = false;
  bool with_orders_ = false;
  bool with_cues_ = false;
};

}  // namespace spotplan::rig
