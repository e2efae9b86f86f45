#pragma once

#include <stdexcept>

namespace spotplan {

// Bad usage or input: exit status 2. Any other exception is a failure at run time: exit status 1.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace spotplan
