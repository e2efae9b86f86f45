#pragma once

#include <map>
#include <string>

#include "plan/state/ledger.hpp"
#include "spotplan/orders.hpp"

namespace spotplan::running {

// Chooses the copies of spots that are not locked, going on from those that are. Give it each order's in order of time.
class CopyChooser {
 public:
  explicit CopyChooser(const Ledger& ledger) : ledger_(ledger) {}

  // Sets the spot's day, copy and meta.
  void choose(const CommercialState& airing, const Break& slot, Placement& spot);

 private:
  const Ledger& ledger_;
  std::map<const OrderState*, CopyRotation> rotations_;
  std::map<const Copy*, std::string> metas_;
};

// For the airings in the open breaks, of each order that has changed or of which an airing has.
void choose_copies(Ledger& ledger);

}  // namespace spotplan::running
