#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "document/problems.hpp"
#include "messages/event.hpp"

namespace spotplan {

// Finds the faults that take two records: an id that is used twice, and breaks that overlap.
// Warns of names that look alike but differ, as Cars would not compete with cars.
class Roster {
 public:
  explicit Roster(Problems& problems) : problems_(problems) {}

  void enter(const Update& update, int line);  // Of the file that `problems` is in.
  void warn_of_unknown_names();                // For a whole instance. A running plan may have other breaks too.

 private:
  struct Origin {
    std::size_t file = 0;
    int line = 0;
  };
  struct Booking {
    std::string id;
    Time end;
    Origin origin;
  };
  using Origins = std::unordered_map<std::string, Origin>;

  struct Spellings {
    std::string field;
    std::unordered_set<std::string> seen;
    std::unordered_map<std::string, std::pair<std::string, Origin>> first;  // By the look of the name.
  };

  void enter_name(Spellings& spellings, const std::string& name, Origin origin);
  bool enter_id(Origins& origins, const std::string& noun, const std::string& id, Origin origin);
  void enter_times(const Break& slot, Origin origin);
  [[nodiscard]] std::string where(Origin origin) const;

  Problems& problems_;
  std::vector<std::string> files_;
  Origins commercials_;
  Origins breaks_;
  std::map<std::string, Origin> channels_asked_for_;
  std::map<std::string, Origin> breaks_asked_for_;
  Spellings channel_names_{"channel"};
  Spellings categories_{"category"};
  std::map<std::string, std::map<Time, Booking>> channels_;
};

}  // namespace spotplan
