#include <iostream>
#include <set>

#include "backup/backup.hpp"
#include "client/broker_flags.hpp"
#include "client/replace_file.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct StateFlags {
  BrokerFlags broker;
  std::string file;
  bool salvage = false;

  void add_to(Command& command) {
    command.option("--config", broker.config.config, "The daemon's settings").value_name("FILE");
    command.option("--brokers", broker.brokers, "In place of the configuration's kafka.brokers")
        .value_name("HOST:PORT,...");
  }
};

std::string contents_of(const Backup& backup) {
  std::set<std::string> plans;
  for (const auto& [key, value] : backup.plans.records()) plans.insert(plan_of_key(key));
  return counted(plans.size(), "plan") + " in " + counted(backup.plans.records().size(), "record");
}

int run_export(const StateFlags& flags) {
  const Backup backup = export_state(flags.broker.settings(), flags.salvage ? Damage::salvage : Damage::refuse, warn);
  if (!flags.file.empty() && flags.file != "-") {
    replace_file(flags.file, backup_text(backup));
    std::cout << "Exported " << contents_of(backup) << ".\n";
  } else if (!(std::cout << backup_text(backup) << std::flush)) {
    throw std::runtime_error{"cannot write to standard output"};
  }
  return exit_done;
}

int run_import(const StateFlags& flags) {
  const Settings settings = flags.broker.settings();
  const Backup backup = read_backup(flags.file);
  import_state(backup, settings, warn);
  std::cout << "Imported " << contents_of(backup) << ".\n";
  return exit_done;
}

}  // namespace

void add_state_command(Command& program) {
  Command state = program.subcommand("state", "Back up the stored plans, or move them to another cluster");

  Command exporting = state.subcommand("export", "Write every plan's stored state to a file; daemons may keep running");
  auto& out = exporting.make<StateFlags>();
  exporting.option("FILE,--output", out.file, "Replaced in one step. Without one, standard output").value_name("FILE");
  out.add_to(exporting);
  exporting.flag("--salvage", out.salvage, "Where the state topic has lost records, export what is left");
  exporting.footer("Example:\n  spotplan state export station.jsonl --config old.yaml");
  exporting.runs([&out] { return run_export(out); });

  Command importing =
      state.subcommand("import", "Store and publish a file's plans, unless the cluster has one of them");
  auto& in = importing.make<StateFlags>();
  importing.option("FILE", in.file, "As export wrote it; - is standard input").required();
  in.add_to(importing);
  importing.footer("Example:\n  spotplan state import station.jsonl --config new.yaml");
  importing.runs([&in] { return run_import(in); });
}

}  // namespace spotplan
