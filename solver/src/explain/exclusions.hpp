#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "explain/context.hpp"

namespace spotplan::explain {

// What keeps a commercial out of a break, whatever else airs.
class Exclusions {
 public:
  explicit Exclusions(const ExplainContext& context);

  // False also stands for "not proven". With `text`, it appends the cause as a phrase that follows the break's name.
  bool excludes(const Commercial& commercial, const Break& slot, std::string* text = nullptr);

 private:
  bool excludes_alone(const Commercial& commercial, const Break& slot, std::string* text);
  bool excludes_with_partners(const Commercial& commercial, const Link& link, const Break& slot, std::string* text);
  bool others_could_give_place(const Commercial& commercial, const Break& slot, int place);

  const ExplainContext& context_;
  std::size_t looks_left_;  // Commercials that may still be looked at for a place. It keeps the whole cost linear.
  std::vector<Length> shortest_;
};

}  // namespace spotplan::explain
