#pragma once

#include <vector>

#include "bounds/linear_model.hpp"

namespace spotplan::search {

// Rows for the airtime limits that hold only a share of some slots, as when a break runs across the top of the hour.
//
// As a slot's load grows, its airtime in a share is at least: nothing, then the load less the time before the share,
// then a constant (see `least_airtime`). One row cannot say that. So a threshold, which this adds to the model, tells
// whether the constant is reached. Given that, the airtime is the larger of two linear terms, and a row for each choice
// of terms holds the limit.
std::vector<LinearModel::Row> add_share_thresholds(const Problem& problem, LinearModel& model);

}  // namespace spotplan::search
