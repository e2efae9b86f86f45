#pragma once
#include <cstdio>
#include <cstdlib>
#define TUNE(name, value)                                                                       \
  ([] {                                                                                         \
    static const double v = std::getenv(#name) ? std::atof(std::getenv(#name)) : double(value); \
    return v;                                                                                   \
  }())
inline long tune_spent;
