#pragma once

#include <optional>

#include "search/driver/criterion.hpp"

namespace spotplan::search {

// Makes a schedule that leaves some ads out less late. Choosing anew whom to leave out, for each limit, mostly loses
// the weight that was hard to reach. So this keeps out the same ads, or their like, and asks only where the others go.
class LatenessDescent {
 public:
  LatenessDescent(const Context& context, const Criterion& lateness) : context_(context), lateness_(&lateness) {}

  void work_on(Work work);

 private:
  void ask();

  Context context_;
  const Criterion* lateness_;
  std::optional<PoolSearch> search_;
  std::optional<Packing> packing_;
  std::vector<AdId> kept_out_;
  Value start_;
  Ms leap_ = forever;
};

}  // namespace spotplan::search
