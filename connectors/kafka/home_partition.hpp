#pragma once

#include <string_view>

namespace spotplan {

// The partition that Java clients choose for this key: by murmur2.
int home_partition(std::string_view plan, int partitions);

}  // namespace spotplan
