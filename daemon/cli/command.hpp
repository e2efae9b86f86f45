#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
class Option;
}  // namespace CLI

namespace spotplan {

inline constexpr int exit_done = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;

// Handles on CLI11's objects, whose header takes so long to compile that only one file includes it.

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}

  Option required();
  Option value_name(const std::string& name);  // As --help shows it: FILE, LENGTH.
  Option one_of(const std::vector<std::string>& choices);
  Option within(std::int64_t least, std::int64_t most);
  Option under(const std::string& heading);  // Of --help.

 private:
  CLI::Option* option_;
};

// A value on the command line, with the name of its option.
struct Argument {
  std::string name;
  std::string value;
};

struct Program;

class Command {
 public:
  Command(Program& program, CLI::App* app) : program_(&program), app_(app) {}

  Command subcommand(const std::string& name, const std::string& summary);

  // A name without dashes is a positional argument. What `target` holds now is the default.
  Option option(const std::string& name, std::string& target, const std::string& help);
  Option option(const std::string& name, std::vector<std::string>& target, const std::string& help);
  Option option(const std::string& name, std::int64_t& target, const std::string& help);
  Option flag(const std::string& name, bool& target, const std::string& help);
  // Fills `target` with all the command's values in the order given, before its action runs.
  void arguments_in_order(std::vector<Argument>& target);
  void footer(const std::string& text);  // Examples, at the end of --help.

  // `action` returns the exit status. An InputError from it means 2, and any other exception 1.
  void runs(std::function<int()> action);

  // An object for the options to be stored in. It lasts until the action has returned.
  template <class Flags>
  Flags& make() {
    const auto flags = std::make_shared<Flags>();
    keep(flags);
    return *flags;
  }

 private:
  void keep(std::shared_ptr<void> flags);

  Program* program_;
  CLI::App* app_;
};

// Parses the arguments, runs the command that they name, and returns the exit status.
int run_program(int argc, const char* const* argv, const std::function<void(Command&)>& add_commands);

}  // namespace spotplan
