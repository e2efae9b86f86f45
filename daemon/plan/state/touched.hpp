#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>

#include "plan/state/commercial_state.hpp"

namespace spotplan::running {

// The commercials that have changed since the horizon's last solve was published, and their places. The index notes
// each before and after every change, so that none can be missed. It is not stored: a restored plan starts with
// everything touched.
struct Touched {
  bool everything = true;  // The lists then say nothing.
  Length reach{};          // `Ledger::longest_reach` at that solve.
  std::set<std::string> channels;
  std::set<std::string> breaks;
  // By id. For one that was waiting at that solve, the terms that it had.
  std::map<std::string, std::shared_ptr<const Commercial>> commercials;
  std::set<std::string> orders;
  std::set<std::string> links;

  void note(const CommercialState& state);
};

}  // namespace spotplan::running
