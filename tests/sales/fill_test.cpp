#include "spotplan/fill.hpp"

#include <set>

#include "enumeration/draw.hpp"
#include "sales/week.hpp"

namespace spotplan {
namespace {

const Time noon = at(1, 12h);

// "a 0-10, b 10-25", in seconds from the start of the break.
std::string filled(Length length, const std::vector<Filler>& fillers, const FillRequest& request = {},
                   const LastAirings& last_airings = {}) {
  std::string text;
  for (const Fill& fill : fill_break(break_at("B", noon, length), request, fillers, last_airings, {})) {
    text += (text.empty() ? "" : ", ") + fillers[fill.filler].id + ' ' + std::to_string((fill.start - noon) / 1s) +
            '-' + std::to_string((fill.end - noon) / 1s);
  }
  return text;
}

TEST_CASE("The fill is the best sum, where the longest first would leave time") {
  CHECK(filled(30s, {{"a", 20s}, {"b", 15s}, {"c", 15s}}) == "b 0-15, c 15-30");
}

TEST_CASE("Holes share the fillers, each of which airs once") {
  const FillRequest spot{.taken = {{noon + 10s, noon + 40s}}};
  CHECK(filled(46s, {{"a", 6s}, {"b", 5s}, {"c", 5s}}, spot) == "b 0-5, c 5-10, a 40-46");
}

TEST_CASE("An elastic filler takes only the rest, cut and repeated") {
  CHECK(filled(45s, {{"loop", 10s, true}, {"a", 20s}}) == "a 0-20, loop 20-30, loop 30-40, loop 40-45");
}

TEST_CASE("Among equal choices, those that have rested longest go first") {
  const std::vector<Filler> fillers{{"a", 10s}, {"b", 10s}, {"c", 10s}};
  CHECK(filled(20s, fillers, {}, {{"a", noon - 1h}, {"b", noon - 2h}}) == "c 0-10, b 10-20");
}

TEST_CASE("Fixed fill stays and is not repeated, and nothing is added in the past") {
  const FillRequest locked{.taken = {{noon + 30s, noon + 40s}}, .fixed_fillers = {"a"}, .not_before = noon + 20s};
  CHECK(filled(40s, {{"a", 10s}, {"b", 8s}}, locked) == "b 20-28");
}

TEST_CASE("A filler keeps to its channels, daypart and tags, and is no spot for max_spots") {
  const std::vector<Filler> fillers{{.id = "a", .duration = 5s, .channels = {"TWO"}},
                                    {.id = "b", .duration = 5s, .daypart = {18h, 23h}},
                                    {.id = "c", .duration = 5s, .only = {"kids"}},
                                    {.id = "d", .duration = 5s}};
  Break slot = break_at("B", noon, 30s);
  slot.max_spots = 0;
  CHECK(fill_break(slot, {}, fillers, {}, {}) == std::vector<Fill>{{3, noon, noon + 5s}});
}

TEST_CASE("The milliseconds that rounding frames leaves neither choose a filler nor get one") {
  // At 29.97, 900 frames are 30,030 ms, and 400 and 500 frames are 13,346 and 16,683 ms.
  const std::vector<Filler> fillers{{"a", 13'346ms}, {"b", 16'683ms}, {"c", 30'030ms}, {"loop", 60s, true}};
  CHECK(filled(30'030ms, fillers, {.frame = 33ms}) == "a 0-13, b 13-30");
}

using Cover = std::pair<int, int>;  // In all, and by rigid fillers.

// Tries every filler at every second.
// NOLINTNEXTLINE(misc-no-recursion)
Cover best_cover(const std::vector<Filler>& fillers, const std::vector<bool>& taken, int second, unsigned used) {
  if (second == std::ssize(taken)) return {};
  Cover best = best_cover(fillers, taken, second + 1, used);
  const Cover after_one_second = best;
  for (std::size_t f = 0; f < fillers.size(); ++f) {
    const Filler& filler = fillers[f];
    const int length = filler.elastic ? 1 : static_cast<int>(filler.duration / 1s);
    const Time start = noon + second * 1s;
    if ((used >> f & 1U) != 0 || second + length > std::ssize(taken) || start < filler.release.value_or(start) ||
        start + length * 1s > filler.expires.value_or(latest_time) ||
        std::count(taken.begin() + second, taken.begin() + second + length, true) > 0) {
      continue;
    }
    const Cover rest = filler.elastic ? after_one_second : best_cover(fillers, taken, second + length, used | 1U << f);
    best = std::max(best, {rest.first + length, rest.second + (filler.elastic ? 0 : length)});
  }
  return best;
}

TEST_CASE("The fill covers as much as any choice could, with holes and with windows inside the break") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    enumeration::Draw draw{seed, 0};
    std::vector<bool> taken(static_cast<std::size_t>(draw.number(4, 14)));
    FillRequest request;
    for (int spots = draw.number(0, 2); spots > 0; --spots) {
      const std::size_t second = draw.index(taken.size());
      taken[second] = true;
      request.taken.push_back({noon + second * 1s, noon + (second + 1) * 1s});
    }
    std::vector<Filler> fillers(static_cast<std::size_t>(draw.number(1, 4)));
    for (Filler& filler : fillers) {
      filler = {std::to_string(&filler - fillers.data()), draw.number(1, 7) * 1s, draw.chance(20)};
      if (draw.chance(25)) filler.release = noon + draw.number(0, 7) * 1s;
      if (draw.chance(25)) filler.expires = noon + draw.number(8, 14) * 1s;
    }
    CAPTURE(seed);
    const Cover best = best_cover(fillers, taken, 0, 0);
    Cover cover;
    std::set<std::size_t> aired;
    for (const Fill& fill : fill_break(break_at("B", noon, std::ssize(taken) * 1s), request, fillers, {}, {})) {
      const Filler& filler = fillers[fill.filler];
      REQUIRE((filler.elastic ? fill.end - fill.start <= filler.duration
                              : fill.end - fill.start == filler.duration && aired.insert(fill.filler).second));
      REQUIRE((fill.start >= filler.release.value_or(noon) && fill.end <= filler.expires.value_or(latest_time)));
      for (Time time = fill.start; time < fill.end; time += 1s) {
        auto second = taken.at(static_cast<std::size_t>((time - noon) / 1s));
        REQUIRE_FALSE(second);
        second = true;
        cover = {cover.first + 1, cover.second + (filler.elastic ? 0 : 1)};
      }
    }
    REQUIRE(cover == best);
  }
}

}  // namespace
}  // namespace spotplan
