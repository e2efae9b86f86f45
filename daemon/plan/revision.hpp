#pragma once

#include "plan/publish/revision.hpp"
