#pragma once

#include <span>

namespace spotplan::search {

// sum[i] += factor * added[i], on the widest vectors that the processor has. The result is the same on any.
void add_multiple(std::span<double> sum, double factor, const double* added);

}  // namespace spotplan::search
