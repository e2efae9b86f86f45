#pragma once

#include <vector>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

// What one solve of the look-ahead covers. All other spots and room stay as they are: large neighbourhood search.
struct Part {
  enum class Kind {
    on_time,   // Later breaks only, and nobody is made late. It is cheap, and settles nearly all.
    anywhere,  // Open breaks too, and room may be late.
  };
  Kind kind = Kind::on_time;
  std::vector<const BreakState*> breaks;
  std::vector<const CommercialState*> commercials;  // Those in the breaks, the requests, and the partners of both.
  std::vector<const CommercialState*> requests;     // The commercials that want room, for whose sake it is solved.
  bool is_whole = true;                             // No limit on its size has left a break out.
};

bool wants_room_on_time(const Ledger& ledger);  // Parts of that kind come first.
bool wants_look_ahead(const Ledger& ledger);

// Around what is most pressing. The changes must have been noted.
Part choose_part(const Ledger& ledger);

}  // namespace spotplan::running
