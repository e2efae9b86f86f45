#include "plan/solve/touched_channels.hpp"

#include "plan/solve/offers.hpp"
#include "plan/solve/whole_figures.hpp"

namespace spotplan::running {
namespace {

// A result that takes more steps than this is left to the whole solve. Where commercials could move to the other
// channels, that often has the easier task.
constexpr int polls_if_independent = 250;
constexpr int polls_otherwise = 10;

// Every rule stays within a channel, but for those of an order or a link. So the commercials of such a group are
// solved together, with all their channels.
class ChannelChoice {
 public:
  enum class Follow { groups, every_commercial };

  ChannelChoice(const Ledger& ledger, const Horizon& horizon, const HorizonProblem& counted)
      : ledger_(ledger), index_(ledger.commercials.index()), horizon_(horizon), counted_(counted) {
    const Touched& touched = index_.touched;
    const Time reached_until = horizon.end() + std::max(touched.reach, ledger.longest_reach());
    channels_ = touched.channels;
    for (const auto& [channel, start] : ledger.breaks.index().touched_channels) {
      if (start <= reached_until) channels_.insert(channel);
    }
    for (const std::string& id : touched.breaks) {
      const BreakState* slot = ledger.breaks.find(id);
      if (slot != nullptr && slot->slot.start <= reached_until) channels_.insert(slot->slot.channel);
    }
    for (const auto& [id, waited_with] : touched.commercials) {
      const CommercialState* state = ledger.commercials.find(id);
      // To the horizon it is all the same in which later break one waits.
      if (state != nullptr && !(state->waits() && state->commercial.pointer() == waited_with)) add_channels_of(*state);
    }
    for (const std::string& order : touched.orders) add_order(order);
    for (const std::string& link : touched.links) add_link(link);
    // The other channels then lose nothing, and need no proof or reason for that.
    for (const CommercialState* state : counted.commercials) {
      if (!state->in_break()) add_channels_of(*state);
    }
  }

  // Adds channels until none of those followed leads to another. Nothing if that takes too many.
  std::optional<HorizonProblem> widen(Follow follow) {
    while (!is_too_wide()) {
      const std::size_t before = channels_.size();
      const Horizon chosen = horizon_.only(channels_);
      HorizonProblem problem = problem_in(chosen);
      for (const CommercialState* state : problem.commercials) {
        if (follow == Follow::every_commercial) add_channels_of(*state);
        add_order(state->commercial->order);
        add_link(link_of(*state->commercial));
      }
      if (follow == Follow::every_commercial && !is_too_wide()) {
        for (const CommercialState* state : problem.others->counted) {
          if (chosen.concerns(*state->commercial)) add_channels_of(*state);
        }
      }
      problem.others->are_independent = follow == Follow::every_commercial;
      if (channels_.size() == before) return problem;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_too_wide() const {
    std::size_t breaks = 0;
    for (const std::string& channel : channels_) breaks += horizon_.on_channel(channel).size();
    return 2 * breaks > horizon_.breaks().size();
  }

  void add_channels_of(const CommercialState& state) {
    if (state.stage == Stage::planning) horizon_.add_channels_of(*state.commercial, channels_);
  }

  void add_order(const std::string& order) {
    if (!index_.reaching_all_channels.contains(order) || !orders_.insert(order).second) return;
    for (const CommercialState* state : group_of(index_.by_order, order)) add_channels_of(*state);
  }

  void add_link(const std::string& link) {
    if (link.empty() || !links_.insert(link).second) return;
    for (const CommercialState* state : group_of(index_.by_link, link)) add_channels_of(*state);
  }

  [[nodiscard]] HorizonProblem problem_in(const Horizon& chosen) const {
    const auto stays = [&](const CommercialState* state) {
      return state->in_break() && !channels_.contains(state->spot->channel);
    };
    HorizonProblem problem{
        .breaks = chosen.breaks(), .commercials = offers_for(ledger_, chosen), .without_break = counted_.without_break};
    std::erase_if(problem.commercials, stays);
    OtherChannels& others = problem.others.emplace();
    for (const CommercialState* state : counted_.commercials) {
      (stays(state) ? others.counted : problem.commercials).push_back(state);
    }
    add_partners(ledger_, problem);
    std::ranges::copy_if(horizon_.breaks(), std::back_inserter(others.breaks),
                         [&](const BreakState* slot) { return !channels_.contains(slot->slot.channel); });
    return problem;
  }

  const Ledger& ledger_;
  const CommercialIndex& index_;
  const Horizon& horizon_;
  const HorizonProblem& counted_;
  std::set<std::string> channels_;
  std::set<std::string> orders_;  // Those that have been added.
  std::set<std::string> links_;
};

}  // namespace

std::optional<HorizonProblem> pose_touched_channels(Ledger& ledger, const Horizon& horizon,
                                                    const ScheduleSummary& published, SolveJob& job) {
  if (ledger.commercials.index().touched.everything || published.status == Status::feasible ||
      !ledger.breaks.index().with_added_time.empty()) {
    return std::nullopt;
  }
  if (!horizon.breaks().empty()) ledger.commercials.index().offer_until(horizon.end());
  HorizonProblem counted = counted_in(ledger, horizon);
  add_partners(ledger, counted);
  ChannelChoice choice{ledger, horizon, counted};
  std::optional<HorizonProblem> problem = ChannelChoice{choice}.widen(ChannelChoice::Follow::every_commercial);
  // Breaks are sold evenly only if all that share commercials are solved together.
  if (!problem && !ledger.solver.spread) problem = choice.widen(ChannelChoice::Follow::groups);
  if (!problem) return std::nullopt;

  OtherChannels& others = *problem->others;
  bound_other_channels(ledger, horizon, published, *problem);
  const std::optional<Length> goal = std::max(ledger.solver.lateness_goal, others.proof.bound);
  if (others.proof.lateness > goal) return std::nullopt;
  fill_job(ledger, *problem, job);
  job.is_of_some_channels = true;
  job.lateness_goal = goal;
  job.most_polls = others.are_independent ? polls_if_independent : polls_otherwise;
  return problem;
}

}  // namespace spotplan::running
