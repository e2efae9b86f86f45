#pragma once

#include "document/fields.hpp"
#include "plan/entities.hpp"

namespace spotplan::stored {

// These words are in stored records, so none may change.

inline constexpr Choices<EntityKind, 7> kinds{{{"head", EntityKind::head},
                                               {"commercial", EntityKind::commercial},
                                               {"break", EntityKind::slot},
                                               {"summary", EntityKind::summary},
                                               {"shown_break", EntityKind::shown_break},
                                               {"shown_spot", EntityKind::shown_spot},
                                               {"shown_unplaced", EntityKind::shown_unplaced}}};

inline constexpr Choices<Stage, 5> stages{{{"planning", Stage::planning},
                                           {"locked", Stage::locked},
                                           {"aired", Stage::aired},
                                           {"expired", Stage::expired},
                                           {"cancelled", Stage::cancelled}}};

inline constexpr Choices<Phase, 6> phases{{{"later", Phase::later},
                                           {"fresh", Phase::fresh},
                                           {"open", Phase::open},
                                           {"locked", Phase::locked},
                                           {"ended", Phase::ended},
                                           {"cancelled", Phase::cancelled}}};

}  // namespace spotplan::stored
