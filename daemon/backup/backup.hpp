#pragma once

#include <functional>
#include <string>
#include <vector>

#include "service/store/state_copy.hpp"
#include "settings/settings.hpp"

namespace spotplan {

// A station's stored state, apart from any cluster.
struct Backup {
  std::vector<Checkpoint> checkpoints;  // One for each partition of the events topic.
  StateCopy plans;                      // The records of every plan, exactly as they were stored.
};

using Warn = std::function<void(const std::string&)>;

enum class Damage { refuse, salvage };

// Disturbs no daemon. Each partition is taken as of one commit.
Backup export_state(const Settings& settings, Damage damage, const Warn& warn);

// Writes nothing if the cluster already has one of the plans.
void import_state(const Backup& backup, const Settings& settings, const Warn& warn);

// JSON Lines: a heading, the checkpoints, the records, and their digest.
std::string backup_text(const Backup& backup);
Backup read_backup(const std::string& path);  // "-" is standard input. Throws InputError.

}  // namespace spotplan
