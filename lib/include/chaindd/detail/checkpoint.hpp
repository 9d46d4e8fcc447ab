#pragma once

#include <chaindd/manager.hpp>

namespace chaindd::detail {

/// For long loops outside the engine: throws if the manager's time is up or it was cancelled.
void checkpoint(const Manager& manager);

}  // namespace chaindd::detail
