#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan {

struct QuotedSpot {
  std::string commercial;
  std::string break_id;
  std::string channel;
  Time start;
};

struct QuoteReason {
  std::string commercial;
  std::string detail;
};

// The answer to "can this be sold?"
struct Quote {
  bool fits = false;                // All of the ask can air, if others give way.
  Weight cost = 0;                  // The least weight of others that is then left out, beyond what is anyway.
  std::vector<std::string> bumped;  // Those that lose their spot.
  std::vector<QuotedSpot> spots;    // In the ask's order. Empty unless it fits.
  bool proven = false;              // `fits` and `cost` are.
  std::size_t asked = 0;
  std::size_t could_air = 0;         // This many of the ask can air together, at the least.
  std::vector<QuoteReason> reasons;  // For each of the others.
};

// The share of the time limit that has passed. The search ends at 1. Empty: it runs until the quote is proven.
using TimeUsed = std::function<double()>;

// Gives quotes against what is booked, and changes nothing. Every commercial counts with its weight, whatever its
// standing.
class Quoter {
 public:
  // `lineup` is where the commercials are now, and keeps the rules. It may be empty. The instance has to outlive this,
  // and its clock has to cover the asks too.
  Quoter(const Instance& booked, Lineup lineup);
  ~Quoter();
  Quoter(const Quoter&) = delete;
  Quoter& operator=(const Quoter&) = delete;

  // The ask's ids are not those of the instance.
  [[nodiscard]] Quote quote(const std::vector<Commercial>& ask, const TimeUsed& time_used = {}) const;

 private:
  struct Parts;
  std::unique_ptr<const Parts> parts_;
};

}  // namespace spotplan
