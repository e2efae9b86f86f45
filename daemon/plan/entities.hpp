#pragma once

#include "plan/state/entities.hpp"
