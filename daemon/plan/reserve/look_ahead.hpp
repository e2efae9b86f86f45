#pragma once

#include <string>
#include <vector>

#include "plan/problem/solve_job.hpp"
#include "plan/reserve/part.hpp"

namespace spotplan::running {

// One solve of a part. The plan goes on while it runs, so this keeps ids and values, and no pointer into the ledger.
struct LookAhead {
  struct Entry {
    Shared<Commercial> commercial;
    Search search = Search::none;  // As a request of this part.
    bool had_place = false;
  };

  Part::Kind kind = Part::Kind::on_time;
  std::vector<Entry> entries;  // As in the instance.
  std::vector<Phase> phases;   // Of the instance's breaks.
  std::vector<Entry> skipped;  // Requests for which a solve can do nothing.
  bool is_recheck = false;     // It has no requests.
  bool is_first_try = false;
  bool is_whole = true;
  std::shared_ptr<const SolveJob> job;
};

// The changes must have been noted.
LookAhead begin_look_ahead(Ledger& ledger);

// Reserves and proposes what the solve has found. If the part has changed too much meanwhile, nothing is done, and it
// comes up again.
void finish_look_ahead(Ledger& ledger, const LookAhead& look, const Schedule& schedule);

}  // namespace spotplan::running
