#pragma once

#include <string>
#include <vector>

#include "bounds/flow_bound.hpp"
#include "spotplan/solve.hpp"

namespace spotplan {

// The commercials that proved the last lateness bound. It is only a guess at where to look: the proof is made again.
class Memory {
 public:
  void keep(const Instance& instance, const search::Problem& problem, const search::LatenessBound& bound);
  // Those of the core that are still there, at the lateness that they proved.
  [[nodiscard]] search::LatenessBound recall(const Instance& instance, const search::Problem& problem) const;

 private:
  search::Ms lateness_ = 0;
  std::vector<std::string> core_;
  std::vector<double> prices_;
};

}  // namespace spotplan
