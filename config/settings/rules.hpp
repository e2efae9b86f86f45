#pragma once

#include "document/field_table.hpp"
#include "spotplan/instance.hpp"

namespace spotplan {

inline constexpr Choices<Separation, 3> separations{
    {{"break", Separation::per_break}, {"adjacent", Separation::adjacent}, {"none", Separation::none}}};

const FieldTable<Rules>& rule_fields();
const FieldTable<Gaps>& gap_fields();

// Lays the `rules` section of `parent`, in a configuration or an instance, over `rules`.
void read_rules(Fields& parent, Rules& rules, const Reading& reading);

}  // namespace spotplan
