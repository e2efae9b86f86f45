// What one event costs on a full hour: the running plan's warm solve against a cold solve of the same instance.
#include <filesystem>
#include <fstream>
#include <map>
#include <numeric>

#include "files/read_files.hpp"
#include "json/json_writer.hpp"
#include "json/schedule_json.hpp"
#include "plan/event_mix.hpp"
#include "plan/measuring.hpp"
#include "records/event_json.hpp"

namespace spotplan::bench {
namespace {

namespace fs = std::filesystem;

struct Options {
  bool json = false;
  bool verbose = false;
  int events = 60;
  std::string dump;
  std::vector<fs::path> files;
};

struct Tally {
  std::vector<double> warm_ms, cold_ms, ratios, plan_ms, moves;
  int whole = 0;  // Solves of every channel.
  int worse = 0;  // Than the cold solve.
  int better = 0;
  int unproven = 0;

  [[nodiscard]] double mean_moves() const {
    return std::reduce(moves.begin(), moves.end()) / static_cast<double>(moves.size());
  }
};

Options options_from(const std::vector<std::string>& words) {
  Options options;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const bool has_value = k + 1 < words.size();
    if (words[k] == "--json" || words[k] == "--verbose") {
      (words[k] == "--json" ? options.json : options.verbose) = true;
    } else if (words[k] == "--events" && has_value) {
      options.events = std::max(1, std::stoi(words[++k]));
    } else if (words[k] == "--dump" && has_value) {
      options.dump = words[++k];
    } else if (words[k].starts_with('-')) {
      throw std::runtime_error("Usage: one_event [--json] [--verbose] [--events N] [--dump FOLDER] [FILE|FOLDER...]");
    } else if (fs::is_directory(words[k])) {
      for (const auto& entry : fs::directory_iterator{words[k]}) {
        if (entry.path().extension() == ".json") options.files.push_back(entry.path());
      }
    } else {
      options.files.emplace_back(words[k]);
    }
  }
  std::ranges::sort(options.files);
  return options;
}

class Trial {
 public:
  explicit Trial(Options options) : options_(std::move(options)) {}

  void run(const std::string& name, const Instance& instance) {
    PlanSettings settings;
    settings.planning = {.horizon = std::chrono::days{7}, .keep_booked = false, .rules = instance.rules};
    if (instance.breaks.empty()) return;
    Time now = std::ranges::min(instance.breaks, {}, &Break::start).start - settings.planning.lock - Length{1};
    Plan plan{name, settings};
    send_all(plan, instance, now);
    plan.settle(now);
    Dice dice{instance.commercials.size()};
    for (int number = 0; number < options_.events; ++number) {
      const Instance open = plan.begin_solve(now, Extent::whole_horizon)->instance;
      if (open.breaks.empty() || open.commercials.empty()) return;
      const MixedEvent mixed = draw_event(open, dice, number);
      if (mixed.event.updates.empty()) now = open.breaks.front().start - settings.planning.lock;
      plan.take_changes();
      measure(plan, mixed, now, name + '-' + std::to_string(number));
    }
  }

  [[nodiscard]] bool report() const {
    if (!tallies_.contains("all")) throw std::runtime_error("no event changed anything");
    options_.json ? print_json() : print_table();
    const Tally& all = tallies_.at("all");
    return quantile(all.ratios, 0.5) >= 20 && all.worse == 0 && all.mean_moves() <= 2;
  }

 private:
  void measure(Plan& plan, const MixedEvent& mixed, Time now, const std::string& name) {
    const SolveTiming timing{.time_limit = plan.settings().solver.time_limit};
    const std::shared_ptr<const ScheduleView> previous = plan.schedule();
    bool is_rejected = false;
    double plan_ms = milliseconds_for([&] { is_rejected = plan.apply(mixed.event, now).has_value(); });
    if (is_rejected || !plan.needs_solve()) return;
    const Instance whole = plan.begin_solve(now, Extent::whole_horizon)->instance;
    const Answer answer = answer_of(plan, now, timing.time_limit);
    const double warm_ms = answer.solve_ms;
    plan_ms += answer.plan_ms;
    TimedSchedule cold;
    const double cold_ms = milliseconds_for([&] { cold = timed_solve(whole, {}, timing); });

    const ScheduleSummary& warm = plan.schedule()->summary;
    const auto value = [](const auto& of) { return std::pair{of.unplaced_weight, of.max_lateness}; };
    const std::int64_t moves = plan.schedule() == previous ? 0 : warm.stats.moves;
    for (Tally* tally : {&tallies_["all"], &tallies_[mixed.kind]}) {
      tally->warm_ms.push_back(warm_ms);
      tally->cold_ms.push_back(cold_ms);
      tally->ratios.push_back(cold_ms / warm_ms);
      tally->plan_ms.push_back(plan_ms);
      tally->moves.push_back(static_cast<double>(moves));
      tally->whole += answer.is_whole ? 1 : 0;
      tally->worse += value(warm) > value(cold.schedule) ? 1 : 0;
      tally->better += value(warm) < value(cold.schedule) ? 1 : 0;
      tally->unproven += warm.status == Status::optimal ? 0 : 1;
    }
    if (options_.verbose) {
      std::fprintf(stderr, "%s %s: warm %.3f ms, cold %.3f ms, moves %ld, unplaced weight %ld%s\n", name.c_str(),
                   mixed.kind.c_str(), warm_ms, cold_ms, moves, warm.unplaced_weight,
                   value(warm) > value(cold.schedule) ? ", WORSE" : "");
    }
    if (options_.dump.empty()) return;
    fs::create_directories(options_.dump);
    std::ofstream{options_.dump + '/' + name + ".instance.json"} << to_json(whole) << '\n';
    std::ofstream{options_.dump + '/' + name + ".previous.json"} << to_json(*previous) << '\n';
  }

  void print_table() const {
    std::puts("Times and ratios are medians; plan is the work around the solve.");
    std::puts(
        "event          count  warm ms  cold ms   ratio  plan ms  warm p99   moves  whole  worse  better  unproven");
    for (const auto& [kind, tally] : tallies_) {
      std::printf("%-14s %5zu %8.3f %8.3f %7.1f %8.3f %9.3f %7.2f %6d %6d %7d %9d\n", kind.c_str(), tally.moves.size(),
                  quantile(tally.warm_ms, 0.5), quantile(tally.cold_ms, 0.5), quantile(tally.ratios, 0.5),
                  quantile(tally.plan_ms, 0.5), quantile(tally.warm_ms, 0.99), tally.mean_moves(), tally.whole,
                  tally.worse, tally.better, tally.unproven);
    }
  }

  void print_json() const {
    JsonWriter json;
    json.open_object();
    for (const auto& [kind, tally] : tallies_) {
      const auto number = [&](const char* name, double value) { json.key(name).raw(std::to_string(value)); };
      json.key(kind).open_object().field("events", tally.moves.size());
      number("warm_ms", quantile(tally.warm_ms, 0.5));
      number("cold_ms", quantile(tally.cold_ms, 0.5));
      number("ratio", quantile(tally.ratios, 0.5));
      number("plan_ms", quantile(tally.plan_ms, 0.5));
      number("moves", tally.mean_moves());
      json.field("worse", tally.worse).field("better", tally.better).field("unproven", tally.unproven).close_object();
    }
    std::puts(json.close_object().take().c_str());
  }

  Options options_;
  std::map<std::string, Tally> tallies_;
};

bool one_event(const std::vector<std::string>& words) {
  const Options options = options_from(words);
  Trial trial{options};
  for (const fs::path& file : options.files) {
    trial.run(file.stem(), read_instance({file}, {.warn = [](const std::string&) {}}));
  }
  if (options.files.empty()) {
    for (const int sold : {85, 90, 95}) trial.run("sold" + std::to_string(sold), synthetic_hour({30, sold}, sold));
  }
  return trial.report();
}

}  // namespace
}  // namespace spotplan::bench

int main(int argc, char** argv) { return spotplan::bench::run_benchmark(argc, argv, spotplan::bench::one_event); }
