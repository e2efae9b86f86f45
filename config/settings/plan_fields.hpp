#pragma once

#include "document/field_table.hpp"
#include "settings/settings.hpp"

namespace spotplan {

// The sections `planning` and `solver`. A setting that is an `Addition::term` changes what a best schedule is.
const FieldTable<PlanningSettings>& planning_fields();
const FieldTable<SolverSettings>& solver_fields();

}  // namespace spotplan
