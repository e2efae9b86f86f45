#include "messages/spot_view.hpp"

#include <algorithm>
#include <vector>

namespace spotplan {
namespace {

struct MetaMember {
  std::string_view key;
  std::string_view text;  // With its key.
};

// Cuts the text at its outermost commas, so that values come out exactly as they came in.
std::vector<MetaMember> members_of(std::string_view object) {
  std::vector<MetaMember> members;
  std::size_t start = 1;
  std::size_t colon = 0;
  int depth = 0;
  bool in_string = false;
  for (std::size_t k = 1; k < object.size(); ++k) {
    const char c = object[k];
    if (in_string) {
      k += c == '\\' ? 1 : 0;
      in_string = c != '"';
    } else if (depth == 0 && (c == ',' || c == '}')) {
      if (colon > start) members.push_back({object.substr(start, colon - start), object.substr(start, k - start)});
      start = k + 1;
    } else {
      in_string = c == '"';
      if (c == ':' && depth == 0) colon = k;
      if (c == '{' || c == '[') ++depth;
      if (c == '}' || c == ']') --depth;
    }
  }
  return members;
}

}  // namespace

std::string merged_meta(std::string_view base, std::string_view over) {
  if (base.empty() || over.empty()) return std::string{base.empty() ? over : base};
  const std::vector<MetaMember> replacing = members_of(over);
  std::vector<MetaMember> members = members_of(base);
  std::erase_if(members,
                [&](const MetaMember& one) { return std::ranges::count(replacing, one.key, &MetaMember::key) > 0; });
  members.insert(members.end(), replacing.begin(), replacing.end());
  std::string merged = "{";
  for (const MetaMember& one : members) merged.append(merged.size() > 1 ? "," : "").append(one.text);
  return merged + '}';
}

SpotView spot_view_of(const Commercial& commercial, Time start, const Copy* copy) {
  const Time end = start + commercial.duration;
  return {.commercial = commercial.id,
          .start = start,
          .end = end,
          .lateness = end - commercial.due,
          .meta = copy != nullptr ? merged_meta(commercial.meta, copy->meta) : commercial.meta,
          .advertiser = commercial.advertiser,
          .order = commercial.order,
          .copy = copy != nullptr ? copy->id : ""};
}

}  // namespace spotplan
