#include "sales/independent_parts.hpp"

#include <algorithm>
#include <numeric>

namespace spotplan::sales {

std::size_t IndependentParts::Nodes::root(std::size_t node) {
  while (parents[node] != node) node = parents[node] = parents[parents[node]];
  return node;
}

std::size_t IndependentParts::Nodes::named(std::unordered_map<std::string_view, std::size_t>& names,
                                           std::string_view name) {
  const auto [entry, is_new] = names.emplace(name, parents.size());
  if (is_new) parents.push_back(parents.size());
  return entry->second;
}

IndependentParts::IndependentParts(const Instance& instance, const BreakFinder& finder)
    : instance_{instance}, finder_{finder} {
  nodes_.parents.resize(finder.channels());
  std::iota(nodes_.parents.begin(), nodes_.parents.end(), 0);
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    if (const auto stretch = add(instance.commercials[c], c, nodes_)) stretches_.push_back(*stretch);
  }
  std::ranges::stable_sort(stretches_, {}, [](const Stretch& stretch) { return stretch.span.from; });
}

std::optional<IndependentParts::Stretch> IndependentParts::add(const Commercial& commercial, std::size_t index,
                                                               Nodes& nodes) const {
  const Reach reach = reach_of(instance_.rules, commercial);
  const Length margin = std::max(reach.on_its_channel, reach.on_any_channel);
  std::vector<std::size_t> joined;
  TimeSpan span{latest_time, earliest_time};
  for (const BreakFinder::Run& run : finder_.runs_for(commercial)) {
    joined.push_back(run.channel);
    span.from = std::min(span.from, instance_.breaks[run.breaks.front()].start - margin - finder_.longest_float());
    span.until = std::max(span.until, instance_.breaks[run.breaks.back()].end + margin + finder_.longest_float());
  }
  if (!joined.empty() && !commercial.order.empty()) joined.push_back(nodes.named(nodes.orders, commercial.order));
  if (const std::string& link = link_of(commercial); !link.empty()) {
    joined.push_back(nodes.named(nodes.links, link));
    span = {};  // A partner holds it back however far away that is.
  }
  if (joined.empty()) return std::nullopt;
  for (const std::size_t node : joined) nodes.parents[nodes.root(node)] = nodes.root(joined.front());
  return Stretch{index, joined.front(), span};
}

Selection IndependentParts::part_of(const std::vector<Commercial>& ask) const {
  const std::size_t asked = instance_.commercials.size();  // The index that stands for any of the ask.
  Nodes nodes = nodes_;
  std::vector<Stretch> stretches;
  for (const Commercial& commercial : ask) {
    if (const auto stretch = add(commercial, asked, nodes)) stretches.push_back(*stretch);
  }
  if (stretches.empty()) return {};
  for (const Stretch& stretch : stretches) nodes.parents[nodes.root(stretch.node)] = nodes.root(stretches[0].node);
  const std::size_t root = nodes.root(stretches[0].node);
  std::ranges::copy_if(stretches_, std::back_inserter(stretches),
                       [&](const Stretch& stretch) { return nodes.root(stretch.node) == root; });
  std::ranges::stable_sort(stretches, {}, [](const Stretch& stretch) { return stretch.span.from; });

  Selection part;
  std::vector<TimeSpan> spans;
  for (auto first = stretches.begin(), last = first; first != stretches.end(); first = last) {
    TimeSpan span = first->span;
    for (; last != stretches.end() && last->span.from <= span.until; ++last) {
      span.until = std::max(span.until, last->span.until);
    }
    if (std::ranges::find(first, last, asked, &Stretch::commercial) == last) continue;
    spans.push_back(span);
    for (; first != last; ++first) {
      if (first->commercial != asked) part.commercials.push_back(first->commercial);
    }
  }
  std::ranges::sort(part.commercials);
  for (std::size_t b = 0; b < instance_.breaks.size(); ++b) {
    const Time start = instance_.breaks[b].start;
    const auto span = std::ranges::upper_bound(spans, start, {}, &TimeSpan::until);
    if (span != spans.end() && span->from <= start && nodes.root(finder_.channel_of(b)) == root) {
      part.breaks.push_back(b);
    }
  }
  return part;
}

}  // namespace spotplan::sales
