#pragma once

#include "plan/publish/overview.hpp"
