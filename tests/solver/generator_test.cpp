#include <set>

#include "solver/properties.hpp"
#include "spotplan/paper.hpp"

namespace spotplan::enumeration {

TEST_CASE("the generator draws from the paper's ranges, and from all of each", "[paper]") {
  using std::chrono::seconds;
  const Time start = top_of_the_hour({});
  const Instance instance = generate_paper_instance({.commercials = 3000, .channels = 400, .start = start});
  std::map<std::string, std::set<std::int64_t>> seen;
  const auto see = [&](const char* what, Length length) { seen[what].insert(length / seconds{1}); };
  std::map<std::string, std::pair<int, Time>> channels;
  for (const Break& slot : instance.breaks) {
    auto& [count, end] = channels.try_emplace(slot.channel, 0, start).first->second;
    see("wait", slot.start - std::exchange(end, slot.end));
    see("break", slot.end - slot.start);
    seen["break level"].insert(slot.level);
    ++count;
  }
  for (const auto& [name, channel] : channels) seen["breaks"].insert(channel.first);
  std::size_t allowed = 0;
  for (const Commercial& commercial : instance.commercials) {
    see("duration", commercial.duration);
    see("release", *commercial.release - start);
    see("slack", commercial.due - *commercial.release - commercial.duration);
    seen["level"].insert(*commercial.level);
    allowed += commercial.channels.size();
  }
  const auto spans = [&](const char* what, int low, int high) {
    CAPTURE(what);
    const int margin = (high - low) / 100;
    CHECK(std::clamp<std::int64_t>(*seen[what].begin(), low, low + margin) == *seen[what].begin());
    CHECK(std::clamp<std::int64_t>(*seen[what].rbegin(), high - margin, high) == *seen[what].rbegin());
  };
  spans("wait", 0, 600);
  spans("break", 50, 70);
  spans("break level", 1, 3);
  spans("breaks", 4, 8);
  spans("release", 0, 3000);
  spans("slack", 0, 3600);
  spans("level", 1, 3);
  CHECK(seen["duration"] == std::set<std::int64_t>{5, 10, 15, 20, 25, 30});
  CHECK(static_cast<double>(allowed) / (3000 * 400) == Approx(0.5).margin(0.01));
}

TEST_CASE("a seed names one instance", "[paper]") {
  const Instance instance = generate_paper_instance({.seed = 7});
  CHECK(instance.commercials == generate_paper_instance({.seed = 7}).commercials);
  CHECK(instance.breaks == generate_paper_instance({.seed = 7}).breaks);
  CHECK(instance.commercials != generate_paper_instance({.seed = 8}).commercials);
}

TEST_CASE("the generator draws again until everything fits, or says that it cannot", "[paper]") {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    CHECK(Audit(generate_paper_instance({8, 1, seed, true})).best().unplaced_weight == 0);
  }
  CHECK_THROWS_AS(generate_paper_instance({200, 3, 1, true}), OutsidePaper);
  CHECK_THROWS_AS(generate_paper_instance({5, 0}), std::invalid_argument);
}

}  // namespace spotplan::enumeration
