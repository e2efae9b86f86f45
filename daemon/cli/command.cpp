#include "cli/command.hpp"

#include <CLI/CLI.hpp>
#include <iostream>
#include <map>

#include "text/errors.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {

struct Program {
  std::map<const CLI::App*, std::function<int()>> actions;
  std::multimap<const CLI::App*, std::vector<Argument>*> argument_lists;
  std::vector<std::shared_ptr<void>> flags;
};

namespace {

const CLI::App& chosen_command(const CLI::App& program) {
  const CLI::App* app = &program;
  while (!app->get_subcommands().empty()) app = app->get_subcommands().front();
  return *app;
}

std::string full_name(const CLI::App& command) {
  std::string name = command.get_name();
  for (const CLI::App* above = command.get_parent(); above != nullptr; above = above->get_parent()) {
    name.insert(0, above->get_name() + ' ');
  }
  return name;
}

std::string unknown_argument_message(const CLI::App& command, const std::string& argument) {
  const bool is_option = argument.starts_with("--");
  std::vector<std::string> names;
  if (is_option) {
    for (const CLI::Option* option : command.get_options()) {
      for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
    }
  } else {
    for (const CLI::App* inner : command.get_subcommands({})) names.push_back(inner->get_name());
  }
  if (names.empty()) return "unexpected argument " + in_quotes(argument);
  const std::vector<std::string_view> known{names.begin(), names.end()};
  return (is_option ? "unknown option " : "unknown command ") + in_quotes(argument) + "; the nearest is " +
         std::string{nearest_word(argument, known)};
}

std::vector<Argument> arguments_of(const CLI::App& command) {
  std::vector<Argument> arguments;
  std::map<const CLI::Option*, std::size_t> taken;
  for (const CLI::Option* option : command.parse_order()) {
    const std::size_t index = taken[option]++;
    if (index < option->results().size()) arguments.push_back({option->get_name(), option->results()[index]});
  }
  return arguments;
}

// Indented lines are meant to be copied, so they get no prefix.
int complain(std::string_view message, int status) {
  for (const std::string_view line : split(message, "\n")) {
    std::cerr << (line.starts_with("  ") ? "" : "spotplan: ") << line << '\n';
  }
  return status;
}

int complain_of_usage(const CLI::App& program, const CLI::ParseError& error) {
  const CLI::App& command = chosen_command(program);
  const std::vector<std::string> unknown = program.remaining(true);
  const std::string cause = unknown.empty() ? printable(error.what()) : unknown_argument_message(command, unknown[0]);
  return complain(cause + "\nsee " + full_name(command) + " --help", exit_bad_input);
}

int run_action(const std::function<int()>& action) {
  try {
    const int status = action();
    return std::cout.flush() ? status : complain("cannot write to standard output", exit_failure);
  } catch (const InputError& error) {
    return complain(error.what(), exit_bad_input);
  } catch (const std::exception& error) {
    return complain(error.what(), exit_failure);
  }
}

}  // namespace

Option Option::required() { return Option{option_->required()}; }

Option Option::value_name(const std::string& name) { return Option{option_->type_name(name)}; }

Option Option::under(const std::string& heading) { return Option{option_->group(heading)}; }

Option Option::one_of(const std::vector<std::string>& choices) {
  const auto fault = [choices](std::string& word) -> std::string {
    word = lower_case(word);
    return std::ranges::count(choices, word) > 0 ? "" : in_quotes(word) + " is not one of " + joined(choices, ", ");
  };
  return Option{option_->transform(CLI::Validator{fault, ""})->type_name(joined(choices, "|"))};
}

Option Option::within(std::int64_t least, std::int64_t most) {
  const auto fault = [least, most](std::string& number) -> std::string {
    try {
      number = std::to_string(parse_whole(number, {least, most}));
      return "";
    } catch (const InputError& error) {
      return error.what();
    }
  };
  return Option{option_->transform(CLI::Validator{fault, ""})};
}

Command Command::subcommand(const std::string& name, const std::string& summary) {
  return {*program_, app_->add_subcommand(name, summary)->group("Commands")->footer("")};
}

Option Command::option(const std::string& name, std::string& target, const std::string& help) {
  return Option{app_->add_option(name, target, help)->default_str(target)->type_name(name[0] == '-' ? "TEXT" : "")};
}

Option Command::option(const std::string& name, std::vector<std::string>& target, const std::string& help) {
  // A repeated option takes one value each time, so that it does not swallow the file names after it.
  const bool positional = name[0] != '-';
  return Option{
      app_->add_option(name, target, help)->allow_extra_args(positional)->type_name(positional ? "" : "TEXT")};
}

Option Command::option(const std::string& name, std::int64_t& target, const std::string& help) {
  return Option{app_->add_option(name, target, help)->default_str(std::to_string(target))->type_name("N")};
}

Option Command::flag(const std::string& name, bool& target, const std::string& help) {
  return Option{app_->add_flag(name, target, help)};
}

void Command::arguments_in_order(std::vector<Argument>& target) { program_->argument_lists.emplace(app_, &target); }

void Command::footer(const std::string& text) { app_->footer(text); }

void Command::runs(std::function<int()> action) { program_->actions[app_] = std::move(action); }

void Command::keep(std::shared_ptr<void> flags) { program_->flags.push_back(std::move(flags)); }

int run_program(int argc, const char* const* argv, const std::function<void(Command&)>& add_commands) {
  Program program;
  CLI::App app{"Schedules television commercials into breaks, and proves that no schedule is better.", "spotplan"};
  app.set_version_flag("--version", "spotplan " SPOTPLAN_VERSION, "Print the version and exit");
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("Positionals", "Arguments");
  app.require_subcommand(0, 1);
  app.footer(
      "Each command has its own --help.\n"
      "Exit status: 0 done, 1 a failure at run time or a failed check, 2 bad usage or input.");
  Command root{program, &app};
  add_commands(root);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    return complain_of_usage(app, error);
  }
  for (const auto& [command, arguments] : program.argument_lists) *arguments = arguments_of(*command);
  const auto action = program.actions.find(&chosen_command(app));
  if (action != program.actions.end()) return run_action(action->second);
  std::cerr << app.help();
  return exit_bad_input;
}

}  // namespace spotplan
