#include <cstddef>
#include <cstdint>

#include "plan_rig/any_input.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  spotplan::rig::restore_and_apply({reinterpret_cast<const char*>(data), size});
  return 0;
}
