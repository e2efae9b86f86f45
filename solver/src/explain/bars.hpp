#pragma once

#include "explain/scene.hpp"

namespace spotplan::explain {

// What keeps a commercial out of a break, whatever else airs.
enum class Bar { none, channel, release, expiry, level, length, max_spots, cap, position };

class Bars {
 public:
  explicit Bars(const Scene& scene);

  // For a break from one of the commercial's lanes. Bar::none also stands for "not proven".
  Bar find(const Commercial& commercial, const Break& slot);

  // Appends a phrase that follows the break's name.
  void describe(Bar bar, const Commercial& commercial, const Break& slot, std::string& text) const;

 private:
  [[nodiscard]] Length over_cap_alone(const Commercial& commercial, const Break& slot) const;
  bool has_company(const Commercial& commercial, const Break& slot, int position);

  const Scene& scene_;
  std::size_t effort_left_;  // Commercials that `has_company` may still look at. It keeps the whole cost linear.
  std::vector<Length> shortest_;
};

}  // namespace spotplan::explain
