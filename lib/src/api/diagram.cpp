#include <chaindd/detail/evaluator.hpp>
#include <chaindd/diagram.hpp>
#include <string>

#include "api/access.hpp"
#include "view/snapshot.hpp"

namespace chaindd {

Diagram::Diagram(const Function& f) : Diagram(std::span(&f, 1)) {}

Diagram::Diagram(std::span<const Function> functions) {
  const std::vector<internal::Edge> edges = internal::edges_of(functions);
  internal::Engine& engine = internal::engine_of(functions.front());
  *this = internal::Snapshot::take(engine.context, edges, engine.variables.shared_order());
}

Diagram detail::diagram_as_stored(const Function& f) {
  const internal::Edge root = internal::edges_of(std::span(&f, 1)).front();
  internal::Engine& engine = internal::engine_of(f);
  return internal::Snapshot::take_as_stored(engine.context, root, engine.variables.shared_order());
}

Variable Diagram::variable_at(Level level) const {
  if (level >= variable_count_) {
    throw UsageError("there is no level " + std::to_string(level) + " in a diagram of " +
                     std::to_string(variable_count_) + " variables");
  }
  return order_ && level < order_->size() ? (*order_)[level] : level;
}

bool Diagram::operator==(const Diagram& other) const {
  return kind_ == other.kind_ && variable_count_ == other.variable_count_ &&
         nodes_ == other.nodes_ && roots_ == other.roots_ &&
         (order_ && other.order_ ? *order_ == *other.order_ : order_ == other.order_);
}

}  // namespace chaindd
