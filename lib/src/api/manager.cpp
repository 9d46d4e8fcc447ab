#include <algorithm>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/manager.hpp>

#include "api/access.hpp"
#include "api/cubes.hpp"
#include "api/tuning.hpp"
#include "symbolic/import.hpp"

namespace chaindd {
namespace {

constexpr unsigned most_threads = 1024;

detail::Engine& new_engine(Kind kind, std::size_t variables) {
  if (std::ranges::find(all_kinds, kind) == all_kinds.end()) {
    throw UsageError("there is no kind " + std::to_string(static_cast<int>(kind)));
  }
  return *new detail::Engine(kind, detail::checked_variable_count(variables));
}

template <class Renamed>
std::vector<Function> import_as(detail::Engine& engine, const Diagram& diagram, Renamed renamed) {
  const std::vector<detail::Ref> refs = engine.run([&] {
    detail::Segments segments;
    for (Level level = 0; level < diagram.variable_count(); ++level) {
      append_level(segments, engine.variables.level_of(renamed(diagram.variable_at(level))));
    }
    return import_diagram(engine.core, engine.applier, diagram, segments);
  });
  std::vector<Function> functions;
  functions.reserve(refs.size());
  for (const detail::Ref ref : refs) {
    functions.push_back(detail::Access::function(engine, ref));
  }
  return functions;
}

}  // namespace

detail::Tuning& detail::tuning(const Manager& manager) {
  return Access::engine(manager).core.tuning;
}

void detail::checkpoint(const Manager& manager) { Access::engine(manager).core.watchdog.poll(); }

Manager::Manager(detail::Engine& engine) noexcept : engine_(&engine) { ++engine.owners; }

Manager::Manager(Kind kind, std::size_t variables) : Manager(new_engine(kind, variables)) {}

Manager::Manager(Kind kind, const std::vector<std::string>& names) : Manager(kind, names.size()) {
  for (Variable variable = 0; variable < names.size(); ++variable) {
    set_name(variable, names[variable]);
  }
}

Manager::Manager(const Manager& other) noexcept : Manager(*other.engine_) {}

Manager& Manager::operator=(const Manager& other) noexcept {
  if (this != &other) {
    Manager copy(other);
    std::swap(engine_, copy.engine_);
  }
  return *this;
}

Manager::~Manager() {
  if (--engine_->owners == 0) {
    delete engine_;
  }
}

Kind Manager::kind() const { return engine_->core.kind; }

std::size_t Manager::variable_count() const { return engine_->variables.count(); }

Variable Manager::add_variables(std::size_t count, NewVariables meaning) {
  const Variable first = engine_->variables.count();
  engine_->add_variables(count, meaning);
  return first;
}

Variable Manager::add_variable(const std::string& name, NewVariables meaning) {
  const Variable variable = engine_->variables.count();
  engine_->variables.set_name(variable, name);
  try {
    return add_variables(1, meaning);
  } catch (...) {
    engine_->variables.forget_name(variable);
    throw;
  }
}

std::string Manager::name(Variable variable) const { return engine_->variables.name(variable); }

void Manager::set_name(Variable variable, const std::string& name) {
  static_cast<void>(level_of(variable));
  engine_->variables.set_name(variable, name);
}

std::optional<Variable> Manager::find_variable(std::string_view name) const {
  return engine_->variables.find(name);
}

Function Manager::zero() const { return detail::Access::function(*engine_, detail::ref_false); }

Function Manager::one() const {
  return detail::compute(*engine_, [&] { return engine_->one(); });
}

Function Manager::variable(Variable variable) const {
  return detail::compute(*engine_, [&] {
    const detail::LevelLiteral literal{level_of(variable), true};
    return make_cube(engine_->core, {&literal, 1});
  });
}

Function Manager::variable(std::string_view name) const {
  if (const std::optional<Variable> found = find_variable(name)) {
    return variable(*found);
  }
  throw UsageError("there is no variable named '" + std::string(name) + "'");
}

Function Manager::cube(const Cube& literals) const {
  return detail::compute(*engine_, [&] {
    const std::vector<detail::LevelLiteral> sorted = by_level(engine_->variables, literals);
    return contradiction(sorted) ? detail::ref_false : make_cube(engine_->core, sorted);
  });
}

std::vector<Function> Manager::import(const Diagram& diagram) const {
  if (diagram.variable_count() > variable_count()) {
    throw UsageError("the diagram has " + std::to_string(diagram.variable_count()) +
                     " variables, but the manager only " + std::to_string(variable_count()));
  }
  return import_as(*engine_, diagram, [](Variable variable) { return variable; });
}

std::vector<Function> Manager::import(const Diagram& diagram,
                                      const std::vector<Variable>& variables) const {
  if (variables.size() != diagram.variable_count()) {
    throw UsageError("the diagram has " + std::to_string(diagram.variable_count()) +
                     " variables, but " + std::to_string(variables.size()) + " are given for them");
  }
  return import_as(*engine_, diagram, [&](Variable variable) { return variables[variable]; });
}

Function Manager::import(const Function& f) const {
  return &detail::engine_of(f) == engine_ ? f : import(Diagram(f)).front();
}

std::vector<Variable> Manager::order() const { return engine_->variables.order(); }
Level Manager::level_of(Variable variable) const { return engine_->variables.level_of(variable); }
Variable Manager::variable_at(Level level) const { return engine_->variables.variable_at(level); }
void Manager::set_order(const std::vector<Variable>& order) { engine_->set_order(order); }
void Manager::sift() { engine_->sift(); }
void Manager::set_auto_reorder(bool enabled) { engine_->set_auto_reorder(enabled); }

void Manager::group(const Set& variables) {
  engine_->check_idle();
  engine_->variables.add_group(variables);
}

void Manager::set_threads(unsigned threads) {
  engine_->check_idle();
  if (threads > most_threads) {
    throw UsageError(std::to_string(threads) + " threads are more than the limit of " +
                     std::to_string(most_threads));
  }
  engine_->core.team.resize(threads);
}

unsigned Manager::threads() const { return engine_->core.team.size(); }

void Manager::set_memory_limit(std::optional<std::size_t> bytes) {
  engine_->core.budget.set_limit(bytes.value_or(detail::Budget::unlimited));
}

std::optional<std::size_t> Manager::memory_limit() const {
  const std::size_t bytes = engine_->core.budget.limit();
  return bytes != detail::Budget::unlimited ? std::optional(bytes) : std::nullopt;
}

void Manager::set_time_limit(std::optional<std::chrono::duration<double>> limit) {
  engine_->core.watchdog.set_time_limit(limit);
}

void Manager::cancel() const noexcept { engine_->core.watchdog.cancel(); }

void Manager::set_progress_callback(std::function<void(const Statistics&)> callback) {
  engine_->check_idle();
  std::function<void()> report;
  if (callback) {
    report = [engine = engine_, callback = std::move(callback)] { callback(engine->statistics()); };
  }
  engine_->core.watchdog.set_report(std::move(report));
}

void Manager::collect() {
  engine_->check_idle();
  engine_->applier.release_memory();
  engine_->collect();
}

Statistics Manager::statistics() const { return engine_->statistics(); }

}  // namespace chaindd
