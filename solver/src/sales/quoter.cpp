#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <tuple>

#include "sales/others_can_help.hpp"
#include "sales/trial.hpp"
#include "spotplan/quote.hpp"

namespace spotplan {
namespace {

using sales::Selection;
using sales::Trial;

// Room is first sought in this many breaks for each commercial of the ask, with this much effort.
constexpr std::array<std::size_t, 2> neighbourhood_sizes{4, 32};
constexpr unsigned long neighbourhood_polls = 400;

// Shares of the time limit, by which each step has to end.
constexpr double without_ask_until = 0.5;
constexpr double neighbourhoods_until = 0.6;
constexpr double ask_alone_until = 0.7;

Length longest_reach_of(const Instance& instance) {
  Length longest{};
  const auto add = [&](const Commercial& one) {
    longest = std::max(longest, reach_of(instance.rules, one).on_its_channel);
  };
  for (const Commercial& commercial : instance.commercials) add(commercial);
  for (const FixedSpot& spot : instance.fixed_spots) add(*spot.commercial);
  return longest;
}

// The best schedule that is known without the ask. The weights are those of the ask's part.
struct Baseline {
  Lineup lineup;
  Weight left_out = 0;
  Weight least_left_out = 0;
};

}  // namespace

struct Quoter::Parts {
  Parts(const Instance& booked_instance, Lineup present)
      : instance{booked_instance},
        booked{instance, longest_reach_of(instance)},
        lineup{std::move(present)},
        finder{instance},
        independent_parts{instance, finder},
        is_placed(instance.commercials.size()) {
    lineup.resize(instance.breaks.size());
    for (std::size_t b = 0; b < lineup.size(); ++b) {
      std::erase_if(lineup[b], [&](std::size_t c) {
        return !could_take(instance.rules, instance.clock, instance.breaks[b], instance.commercials[c]);
      });
      for (const std::size_t c : lineup[b]) is_placed[c] = true;
    }
  }

  // A lineup that leaves out only what no break could take is the best, and needs no solve.
  [[nodiscard]] Baseline baseline_of(const Selection& part, const TimeUsed& time_used) const {
    Baseline baseline{lineup};
    for (const std::size_t c : part.commercials) {
      if (is_placed[c]) continue;
      if (finder.has_break_for(instance.commercials[c])) {
        Trial trial{booked, lineup, part, {}};
        trial.run({time_used, without_ask_until});
        trial.copy_into(baseline.lineup);
        return {std::move(baseline.lineup), trial.left_out(), trial.least_left_out()};
      }
      baseline.left_out = baseline.least_left_out += instance.commercials[c].weight;
    }
    return baseline;
  }

  // The breaks in which the ask most likely finds room, and their spots: on time first, and then the emptiest.
  [[nodiscard]] Selection neighbourhood_of(const std::vector<Commercial>& ask,
                                           const std::vector<std::vector<std::size_t>>& options, const Lineup& present,
                                           std::size_t size) const {
    std::set<std::size_t> chosen;
    for (std::size_t a = 0; a < ask.size(); ++a) {
      std::vector<std::tuple<bool, bool, Length, std::size_t>> ranked;
      for (const std::size_t b : options[a]) {
        if (chosen.contains(b)) continue;
        Length free = instance.breaks[b].end - instance.breaks[b].start;
        for (const std::size_t c : present[b]) free -= instance.commercials[c].duration;
        ranked.emplace_back(instance.breaks[b].start >= ask[a].due, free < ask[a].duration, -free, b);
      }
      std::ranges::sort(ranked);
      for (std::size_t k = 0; k < std::min(size, ranked.size()); ++k) chosen.insert(std::get<std::size_t>(ranked[k]));
    }
    Selection selection{{chosen.begin(), chosen.end()}};
    for (const std::size_t b : chosen) {
      selection.commercials.insert(selection.commercials.end(), present[b].begin(), present[b].end());
    }
    std::ranges::sort(selection.commercials);
    return selection;
  }

  // Nothing unless a few breaks take all of the ask and keep their spots.
  [[nodiscard]] std::optional<Quote> room_nearby(const std::vector<Commercial>& ask,
                                                 const std::vector<std::vector<std::size_t>>& options,
                                                 const Lineup& present, const TimeUsed& time_used) const {
    // Its partners may be anywhere, or nowhere.
    if (std::ranges::any_of(ask, [](const Commercial& one) { return !link_of(one).empty(); })) return std::nullopt;
    for (const std::size_t size : neighbourhood_sizes) {
      Trial trial{booked, present, neighbourhood_of(ask, options, present, size), ask};
      trial.run({time_used, neighbourhoods_until, neighbourhood_polls});
      if (trial.left_out() == 0) return trial.quote();
    }
    return std::nullopt;
  }

  // What an ask cannot air without: its linked partners, and breaks. A reason may have to speak of any break.
  [[nodiscard]] Selection company_of(const std::vector<Commercial>& ask, const Selection& part,
                                     bool every_break) const {
    Selection company{part.breaks};
    if (every_break) {
      company.breaks.resize(instance.breaks.size());
      std::iota(company.breaks.begin(), company.breaks.end(), 0);
    }
    std::set<std::string_view> links;
    for (const Commercial& commercial : ask) links.insert(link_of(commercial));
    links.erase("");
    std::ranges::copy_if(part.commercials, std::back_inserter(company.commercials),
                         [&](std::size_t c) { return links.contains(link_of(instance.commercials[c])); });
    return company;
  }

  const Instance& instance;
  sales::Booked booked;
  Lineup lineup;
  sales::BreakFinder finder;
  sales::IndependentParts independent_parts;
  std::vector<bool> is_placed;
};

Quoter::Quoter(const Instance& booked, Lineup lineup) : parts_{std::make_unique<Parts>(booked, std::move(lineup))} {}
Quoter::~Quoter() = default;

// The cost is the difference between two least weights left out, with the ask and without it. Each lies between its
// solve's bound and result, and the cost is proven when all such differences are the same.
Quote Quoter::quote(const std::vector<Commercial>& ask, const TimeUsed& time_used) const {
  const Parts& all = *parts_;
  std::vector<std::vector<std::size_t>> options(ask.size());
  std::ranges::transform(ask, options.begin(), [&](const Commercial& one) { return all.finder.breaks_for(one); });
  const auto without_break = static_cast<std::size_t>(std::ranges::count(options, 0U, &std::vector<std::size_t>::size));
  const Selection part = all.independent_parts.part_of(ask);

  std::optional<Baseline> baseline;
  if (without_break == 0) {
    baseline = all.baseline_of(part, time_used);
    if (auto quote = all.room_nearby(ask, options, baseline->lineup, time_used)) {
      quote->proven = baseline->left_out == baseline->least_left_out;
      return *quote;
    }
  }

  // With all others gone, the reasons name what no giving way can mend.
  Trial alone{all.booked, Lineup(all.lineup.size()), all.company_of(ask, part, without_break > 0), ask};
  alone.run({time_used, ask_alone_until});
  const bool the_rest_fits = without_break > 0 && alone.ask_left_out() == without_break;
  if (the_rest_fits || (alone.ask_proven_left_out() > 0 && !sales::others_can_help(alone.instance()))) {
    Quote quote = alone.quote();
    quote.proven = true;
    return quote;
  }

  // Even an ask that fails alone may fit among others: a spot in second place needs a first.
  if (!baseline) baseline = Baseline{all.lineup};  // It cannot fit, so only the count matters.
  Trial with_ask{all.booked, baseline->lineup, part, ask};
  with_ask.run({.time_used = time_used,
                .enough = alone.ask_left_out() > 0 ? std::optional{alone.ask_left_out()} : std::nullopt});
  if (with_ask.ask_left_out() > 0 && alone.ask_left_out() == 0) {
    // Time ran out before the search had placed it. It does fit, so the others take what it leaves.
    with_ask.start_from_ask_of(alone);
    with_ask.run({.time_used = time_used});
  }
  if (with_ask.ask_left_out() > 0) {
    Quote quote = (with_ask.ask_left_out() < alone.ask_left_out() ? with_ask : alone).quote();
    quote.proven = without_break > 0 || with_ask.ask_proven_left_out() > 0;
    return quote;
  }
  Quote quote = with_ask.quote();
  quote.cost = std::max<Weight>(0, with_ask.left_out() - baseline->left_out);
  const Weight least = std::max<Weight>(0, with_ask.least_left_out() - baseline->left_out);
  quote.proven = least == std::max<Weight>(0, with_ask.left_out() - baseline->least_left_out);
  return quote;
}

}  // namespace spotplan
