#include <chaindd/diagram.hpp>
#include <string>

#include "api/access.hpp"
#include "view/snapshot.hpp"

namespace chaindd {

Diagram::Diagram(const Function& f) : Diagram(std::span(&f, 1)) {}

Diagram::Diagram(std::span<const Function> functions) {
  const std::vector<detail::Ref> refs = detail::refs_of(functions);
  detail::Engine& engine = detail::engine_of(functions.front());
  *this = snapshot(engine.core, refs, engine.variables.shuffled_prefix());
}

Variable Diagram::variable_at(Level level) const {
  if (level >= variable_count_) {
    throw UsageError("there is no level " + std::to_string(level) + " in a diagram of " +
                     std::to_string(variable_count_) + " variables");
  }
  return level < order_.size() ? order_[level] : level;
}

}  // namespace chaindd
