#include <algorithm>
#include <chaindd/manager.hpp>

#include "api/access.hpp"
#include "api/literals.hpp"
#include "api/tuning.hpp"

namespace chaindd {
namespace {

constexpr unsigned most_threads = 1024;

internal::Engine& new_engine(Kind kind, std::size_t variables) {
  if (std::ranges::find(all_kinds, kind) == all_kinds.end()) {
    throw UsageError("there is no kind " + std::to_string(static_cast<int>(kind)));
  }
  return *new internal::Engine(kind, internal::checked_leaf_level(variables));
}

std::optional<std::size_t> limit_of(const internal::Budget& budget) {
  return budget.limit() != internal::Budget::unlimited ? std::optional(budget.limit())
                                                       : std::nullopt;
}

}  // namespace

internal::Tuning& internal::tuning(const Manager& manager) {
  return Access::engine(manager).context.tuning;
}

Manager::Manager(internal::Engine& engine) noexcept : engine_(&engine) { engine.add_owner(); }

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

Manager::~Manager() { engine_->remove_owner(); }

Kind Manager::kind() const { return engine_->context.kind; }

std::size_t Manager::variable_count() const { return engine_->variables.count(); }

// A long call works on a copy of the manager, which the progress callback cannot drop.

Variable Manager::add_variables(std::size_t count, NewVariables meaning) {
  const auto first = static_cast<Variable>(variable_count());
  const Manager held = *this;
  held.engine_->add_variables(count, meaning);
  if (meaning == NewVariables::absent && held.engine_->observer != nullptr) {
    held.engine_->observer->added_absent(first);
  }
  return first;
}

Variable Manager::add_variable(const std::string& name, NewVariables meaning) {
  Manager held = *this;
  const auto variable = static_cast<internal::Variable>(variable_count());
  engine_->check_idle();
  engine_->variables.set_name(variable, name);
  try {
    return held.add_variables(1, meaning);
  } catch (...) {
    held.engine_->variables.forget_name(variable);
    throw;
  }
}

std::string Manager::name(Variable variable) const {
  return engine_->variables.name(internal::Variable{variable});
}

void Manager::set_name(Variable variable, const std::string& name) {
  static_cast<void>(level_of(variable));
  engine_->variables.set_name(internal::Variable{variable}, name);
}

std::optional<Variable> Manager::find_variable(std::string_view name) const {
  const std::optional<internal::Variable> found = engine_->variables.find(name);
  return found && number(*found) < variable_count() ? std::optional(number(*found)) : std::nullopt;
}

Function Manager::zero() const {
  return internal::Access::function(*engine_, internal::false_edge);
}

Function Manager::one() const {
  return internal::construct(*this, [](internal::Engine& engine) { return engine.one(); });
}

Function Manager::variable(Variable variable) const {
  const auto body = [&](internal::Engine& engine) {
    const internal::LevelLiteral literal{engine.variables.level_of(internal::Variable{variable}),
                                         true};
    return make_cube(engine.context, {&literal, 1});
  };
  const std::array literals{Literal{variable}};
  return internal::construct(*this, body, {internal::CallType::cube, literals});
}

Function Manager::variable(std::string_view name) const {
  if (const std::optional<Variable> found = find_variable(name)) {
    return variable(*found);
  }
  throw UsageError("there is no variable named '" + std::string(name) + "'");
}

Function Manager::cube(const Cube& literals) const {
  const auto body = [&](internal::Engine& engine) {
    const std::vector<internal::LevelLiteral> sorted = by_level(engine.variables, literals);
    return contradiction(sorted) ? internal::false_edge : make_cube(engine.context, sorted);
  };
  return internal::construct(*this, body, {internal::CallType::cube, literals});
}

std::vector<Variable> Manager::order() const {
  engine_->context.statistics.other_steps += variable_count();
  return numbers_of(engine_->variables.order());
}

Level Manager::level_of(Variable variable) const {
  return number(engine_->variables.level_of(internal::Variable{variable}));
}

Variable Manager::variable_at(Level level) const {
  return number(engine_->variables.variable_at(internal::Level{level}));
}

void Manager::set_order(const std::vector<Variable>& order) {
  Manager(*this).engine_->set_order(order);
}

void Manager::sift() { Manager(*this).engine_->sift(); }
void Manager::set_auto_reorder(bool enabled) { engine_->set_auto_reorder(enabled); }
bool Manager::auto_reorder() const { return engine_->auto_reorder(); }

void Manager::group(const Set& variables) {
  engine_->check_idle();
  engine_->variables.add_group(variables);
}

std::vector<Set> Manager::groups() const {
  std::vector<Set> all;
  for (const auto& group : engine_->variables.groups()) {
    all.push_back(numbers_of(group));
  }
  return all;
}

void Manager::ungroup() {
  engine_->check_idle();
  engine_->variables.clear_groups();
}

void Manager::set_threads(unsigned threads) {
  engine_->check_idle();
  if (threads > most_threads) {
    throw UsageError(std::to_string(threads) + " threads are more than the limit of " +
                     std::to_string(most_threads));
  }
  engine_->context.pool.resize(threads);
}

unsigned Manager::threads() const { return engine_->context.pool.size(); }

void Manager::set_memory_limit(std::optional<std::size_t> bytes) {
  engine_->context.budget.set_limit(bytes.value_or(internal::Budget::unlimited));
}

std::optional<std::size_t> Manager::memory_limit() const {
  return limit_of(engine_->context.budget);
}

void Manager::set_query_memory_limit(std::optional<std::size_t> bytes) {
  engine_->context.query_budget.set_limit(bytes.value_or(internal::Budget::unlimited));
}

std::optional<std::size_t> Manager::query_memory_limit() const {
  return limit_of(engine_->context.query_budget);
}

void Manager::set_time_limit(std::optional<std::chrono::duration<double>> limit) {
  engine_->context.watchdog.set_time_limit(limit);
}

std::optional<std::chrono::duration<double>> Manager::time_left() const {
  return engine_->context.watchdog.time_left();
}

void Manager::cancel() const noexcept { engine_->context.watchdog.cancel(); }

void Manager::set_progress_callback(std::function<void(const Statistics&)> callback) {
  Manager(*this).engine_->set_progress_callback(std::move(callback));
}

std::function<void(const Statistics&)> Manager::progress_callback() const {
  return engine_->progress_callback();
}

void Manager::collect() {
  engine_->check_idle();
  engine_->apply.release_memory();
  engine_->collect();
}

Statistics Manager::statistics() const { return engine_->statistics(); }

}  // namespace chaindd
