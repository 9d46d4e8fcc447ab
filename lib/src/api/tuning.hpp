#pragma once

#include <chaindd/manager.hpp>

#include "base/tuning.hpp"

namespace chaindd::detail {

Tuning& tuning(const Manager& manager);

}  // namespace chaindd::detail
