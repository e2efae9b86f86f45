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
  void refuse_ids_of_airings();  // A commercial must not have the id that an order gives one of its airings.
  void warn_of_unknown_names();  // For a whole instance. A running plan may have other breaks too.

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

  void enter_terms(const Commercial& terms, Origin origin);
  void enter_channels(const std::vector<std::string>& channels, Origin origin);
  void ask_for_tags(const std::string& field, const std::vector<std::string>& tags, Origin origin);
  void enter_order(const Order& order, Origin origin);
  void doubt_length(const std::string& subject, Length length, Origin origin);
  void enter_name(Spellings& spellings, const std::string& name, Origin origin);
  bool enter_id(Origins& origins, const std::string& noun, const std::string& id, Origin origin);
  void enter_times(const Break& slot, Origin origin);
  [[nodiscard]] std::string where(Origin origin) const;

  Problems& problems_;
  std::vector<std::string> files_;
  Origins commercials_;
  Origins breaks_;
  Origins fillers_;
  Origins orders_;
  std::int64_t airings_ = 0;
  bool has_doubted_length_ = false;
  std::map<std::string, Origin> channels_asked_for_;
  std::map<std::string, Origin> breaks_asked_for_;
  Spellings channel_names_{"channel"};
  Spellings categories_{"category"};
  Spellings advertisers_{"advertiser"};
  Spellings tags_{"tags"};
  std::unordered_set<std::string> tags_of_breaks_;
  std::map<std::string, std::pair<std::string, Origin>> tags_asked_for_;  // With the field that asks.
  std::map<std::string, std::map<Time, Booking>> channels_;
};

}  // namespace spotplan
