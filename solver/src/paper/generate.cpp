// The instances of section 4.
#include <random>

#include "paper/tree_search.hpp"
#include "spotplan/paper.hpp"
#include "support/wording.hpp"

namespace spotplan {
namespace {

using std::chrono::seconds;
using wording::say;

constexpr int latest_release = 3000;  // r_max
constexpr int longest_wait = 600;     // l_max
constexpr int levels = 3;             // rs_max

class Generator {
 public:
  explicit Generator(const PaperRecipe& recipe) : recipe_(recipe), random_(recipe.seed) {}

  Instance draw_instance() {
    Instance instance;
    for (int channel = 1; channel <= recipe_.channels; ++channel) draw_breaks(say("CH", channel), instance.breaks);
    for (int number = 1; number <= recipe_.commercials; ++number) {
      Commercial commercial = draw_commercial(number);
      while (recipe_.everything_fits && !fits_alone(commercial, instance.breaks)) commercial = draw_commercial(number);
      instance.commercials.push_back(std::move(commercial));
    }
    return instance;
  }

 private:
  // The standard fixes the engine's output, but not that of its distributions.
  int uniform(int low, int high) { return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1)); }

  void draw_breaks(const std::string& channel, std::vector<Break>& breaks) {
    Time end = recipe_.start;
    const int count = uniform(4, 8);
    for (int number = 1; number <= count; ++number) {
      const Time start = end + seconds{uniform(0, longest_wait)};
      end = start + seconds{uniform(50, 70)};
      breaks.push_back({say(channel, "-", number), channel, start, end, uniform(1, levels)});
    }
  }

  Commercial draw_commercial(int number) {
    Commercial commercial{.id = say("C", number), .duration = seconds{5 * uniform(1, 6)}};
    commercial.release = recipe_.start + seconds{uniform(0, latest_release)};
    commercial.due = *commercial.release + commercial.duration + seconds{uniform(0, latest_release + longest_wait)};
    commercial.level = uniform(1, levels);
    // An empty list would mean every channel.
    while (commercial.channels.empty()) {
      for (int channel = 1; channel <= recipe_.channels; ++channel) {
        if (uniform(0, 1) == 1) commercial.channels.push_back(say("CH", channel));
      }
    }
    return commercial;
  }

  static bool fits_alone(const Commercial& commercial, const std::vector<Break>& breaks) {
    return std::ranges::any_of(breaks, [&](const Break& slot) {
      return slot.level <= commercial.level && *commercial.release + commercial.duration <= slot.end &&
             std::ranges::count(commercial.channels, slot.channel) > 0;
    });
  }

  const PaperRecipe& recipe_;
  std::mt19937_64 random_;
};

bool has_the_airtime(const Instance& instance) {
  Length spare{};
  for (const Break& slot : instance.breaks) spare += slot.end - slot.start;
  for (const Commercial& commercial : instance.commercials) spare -= commercial.duration;
  return spare >= Length{};
}

// Whether the search places everything within a fixed number of nodes, so that no clock decides the instance.
bool is_seen_to_fit(const Instance& instance) {
  constexpr std::int64_t most_nodes = 500;
  struct Decided : std::exception {};
  const paper::Problem problem(instance);
  paper::Checkpoint checkpoint;
  paper::TreeSearch search(problem, checkpoint);
  checkpoint = [&] {
    if (search.best().complete || search.nodes() > most_nodes) throw Decided();
  };
  try {
    search.run();
  } catch (const Decided&) {
    return search.best().complete;
  }
  return search.best().complete;
}

}  // namespace

Instance generate_paper_instance(const PaperRecipe& recipe) {
  if (recipe.commercials < 0 || recipe.channels < 1) {
    throw std::invalid_argument("a recipe needs at least one channel, and no fewer than zero commercials");
  }
  Generator generator(recipe);
  if (!recipe.everything_fits) return generator.draw_instance();
  const int most_draws = std::clamp(20'000 / std::max(recipe.commercials, 1), 1, 500);
  for (int draw = 0; draw < most_draws; ++draw) {
    Instance instance = generator.draw_instance();
    if (has_the_airtime(instance) && is_seen_to_fit(instance)) return instance;
  }
  throw OutsidePaper(say("none of ", most_draws, " draws had room for ", recipe.commercials, " commercials on ",
                         recipe.channels,
                         " channels; about 12 fit on a channel, so ask for fewer or for more channels"));
}

}  // namespace spotplan
