#include "plan/events/freed_room.hpp"

namespace spotplan::running {
namespace {

using Channels = std::vector<std::string>;

struct FreedChannels {
  const Ledger& ledger;

  [[nodiscard]] Channels of_commercial(const std::string& id) const {
    const CommercialState* known = ledger.commercials.find(id);
    return known != nullptr ? known->commercial->channels : Channels{};
  }
  [[nodiscard]] Channels of_order(const std::string& id) const {
    const OrderState* known = ledger.orders.find(id);
    return known != nullptr ? known->order->terms.channels : Channels{};
  }
  [[nodiscard]] Channels of_break(const std::string& id, Channels channels) const {
    if (const BreakState* known = ledger.breaks.find(id)) channels.push_back(known->slot.channel);
    return channels;
  }

  Channels operator()(const Commercial& commercial) const { return of_commercial(commercial.id); }
  Channels operator()(const CancelCommercial& cancel) const { return of_commercial(cancel.id); }
  Channels operator()(const Order& order) const { return of_order(order.terms.id); }
  Channels operator()(const CancelOrder& cancel) const { return of_order(cancel.id); }
  Channels operator()(const Break& slot) const { return of_break(slot.id, {slot.channel}); }
  Channels operator()(const CancelBreak& cancel) const { return of_break(cancel.id, {}); }
  Channels operator()(const Cue& cue) const { return {cue.channel}; }
  Channels operator()(const auto& /*other*/) const { return {}; }
};

}  // namespace

Channels channels_freed_by(const Ledger& ledger, const Update& update) {
  return std::visit(FreedChannels{ledger}, update.what);
}

bool could_help_the_placeless(const Ledger& ledger, const Channels& channels) {
  constexpr std::size_t most_looked_at = 64;
  const CommercialIndex& index = ledger.commercials.index();
  // A commercial that may change channel passes the room on to its others.
  const auto is_shared = [&](const std::string& channel) { return index.sharing_channel.contains(channel); };
  if (channels.empty() || is_shared({}) || std::ranges::any_of(channels, is_shared)) return true;
  const auto could_use = [&](const CommercialState* state) {
    const Commercial& own = *state->commercial;
    // A partner or a daily limit may have held it back from any channel. An order's airings all have the same ones.
    if (!link_of(own).empty() || (!state->airing && index.reaching_all_channels.contains(own.order))) return true;
    return std::ranges::find_first_of(own.channels, channels) != own.channels.end();
  };
  return index.placeless.size() > most_looked_at || std::ranges::any_of(index.placeless, could_use);
}

}  // namespace spotplan::running
