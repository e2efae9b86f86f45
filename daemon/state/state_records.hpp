#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "plan/state/entities.hpp"

namespace spotplan {

// A record has the first format unless release 1, which halts on any other, would lose something of it that has an
// effect.
inline constexpr int state_format = 1;
inline constexpr int latest_state_format = 2;

// A record that this release cannot read. Going on without it could air a commercial twice.
class StateError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The key is PLAN/KIND or PLAN/KIND/ID, so it always holds a slash. The value is JSON, under 1,000,000 bytes.
struct StateRecord {
  std::string key;
  std::optional<std::string> value;  // None: a tombstone.
  bool operator==(const StateRecord&) const = default;
};

std::vector<StateRecord> encode_state(std::string_view plan, const std::vector<StateChange>& changes);

// Gathers the records of any number of plans. Only the order of those with the same key matters.
class StateReader {
 public:
  void add(std::string_view key, std::optional<std::string_view> value);
  // By plan name; leaves the reader empty. Throws StateError, which names the key and the cause.
  std::map<std::string, PlanState> take();

 private:
  std::map<std::string, std::string, std::less<>> latest_;
};

}  // namespace spotplan
