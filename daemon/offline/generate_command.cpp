#include <iostream>

#include "cli/flags.hpp"
#include "records/event_json.hpp"
#include "spotplan/paper.hpp"
#include "text/parse.hpp"

namespace spotplan {
namespace {

struct GenerateFlags {
  std::int64_t commercials = PaperRecipe{}.commercials;
  std::int64_t channels = PaperRecipe{}.channels;
  std::int64_t seed = 1;
  bool everything_fits = false;
  std::string start = "2027-03-01T20:00:00Z";
};

Time start_from(const std::string& text) {
  const Time now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
  const Time start = text.starts_with('+') ? now + length_flag("--start", text)
                                           : flag_value("--start", text, [](const auto& t) { return parse_time(t); });
  if (start + std::chrono::days{1} >= latest_time)
    throw InputError("--start: the instance must end before the year 2200");
  return start;
}

int run_generate(const GenerateFlags& flags) {
  const PaperRecipe recipe{.commercials = static_cast<int>(flags.commercials),
                           .channels = static_cast<int>(flags.channels),
                           .seed = static_cast<std::uint64_t>(flags.seed),
                           .everything_fits = flags.everything_fits,
                           .start = start_from(flags.start)};
  try {
    std::cout << to_json(generate_paper_instance(recipe)) << '\n';
  } catch (const OutsidePaper& error) {
    throw InputError(error.what());
  }
  return exit_done;
}

}  // namespace

void add_generate_command(Command& program) {
  Command command = program.subcommand("generate", "Print one of the random instances of Liao's paper (2022)");
  auto& flags = command.make<GenerateFlags>();
  command.option("-n,--commercials", flags.commercials, "How many commercials").within(1, 200'000);
  command.option("-m,--channels", flags.channels, "How many channels").within(1, 100);
  command.option("--seed", flags.seed, "The same seed gives the same instance").within(0, INT64_MAX);
  command.flag("--everything-fits", flags.everything_fits, "Draw again until every commercial can be placed");
  command.option("--start", flags.start, "When it begins; +5m is five minutes from now").value_name("TIME");
  command.footer(
      "Example:\n"
      "  spotplan generate -n 20 -m 3 --seed 7 --everything-fits | spotplan solve - --method paper");
  command.runs([&flags] { return run_generate(flags); });
}

}  // namespace spotplan
