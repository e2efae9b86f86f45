#pragma once

#include <vector>

#include "messages/schedule_view.hpp"
#include "plan/state/ledger.hpp"

namespace spotplan::running {

// In order of id. A spot that is gone because it aired or was cancelled is no change.
Changes changes_between(const std::vector<const ChannelView*>& old, const std::vector<ChannelView>& next,
                        const Ledger& ledger);

// Each list stops at 1,000 entries, or sooner if its ids are so long that the summary would outgrow a record.
void fit_in_one_record(Changes& changes);
void fit_in_one_record(BottleneckView& bottleneck);

}  // namespace spotplan::running
