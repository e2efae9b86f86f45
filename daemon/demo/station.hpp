#pragma once

#include <string>
#include <vector>

#include "messages/event.hpp"

namespace spotplan {

// Something that happens at the simulated station. The text says what is sent, never what the daemon will make of it.
struct Scene {
  std::string title;
  std::string text;
  Event event;
  Time not_before;
  std::vector<Commercial> ask;  // For a quote, in place of an event.
};

// One hour of a few channels from `start`, and what goes wrong in it.
std::vector<Scene> station_scenes(Time start);

}  // namespace spotplan
