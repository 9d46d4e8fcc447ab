#pragma once

#include <chaindd/manager.hpp>

#include "base/tuning.hpp"

namespace chaindd::internal {

Tuning& tuning(const Manager& manager);

}  // namespace chaindd::internal
