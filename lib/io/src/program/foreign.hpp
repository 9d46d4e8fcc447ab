#pragma once

#include <chaindd/io/package.hpp>
#include <map>
#include <utility>
#include <vector>

// Another package behind the names of Manager and Function, so that one executor serves both.
namespace chaindd::io {

class ForeignManager;

/// A function in the package. Copies are counted here, so that they cost the package nothing.
class Foreign {
 public:
  Foreign() = default;
  Foreign(const Foreign& other);
  Foreign(Foreign&& other) noexcept
      : manager_(std::exchange(other.manager_, nullptr)), entry_(other.entry_) {}
  Foreign& operator=(Foreign other) noexcept {
    std::swap(manager_, other.manager_);
    std::swap(entry_, other.entry_);
    return *this;
  }
  ~Foreign();

  [[nodiscard]] bool has_value() const { return manager_ != nullptr; }
  [[nodiscard]] const ForeignManager& manager() const { return *manager_; }

 private:
  friend class ForeignManager;

  const ForeignManager* manager_ = nullptr;
  std::size_t entry_ = 0;
};

class ForeignManager {
 public:
  using Call = Package::Call;
  using Numbers = std::span<const std::uint32_t>;

  ForeignManager(Package& package, const Workload& workload, const Options& options)
      : package_(package), workload_(workload), options_(options) {}

  [[nodiscard]] const Options& options() const { return options_; }

  [[nodiscard]] Foreign zero() const { return call(Call::constant, {}, std::array{0U}); }
  [[nodiscard]] Foreign one() const { return call(Call::constant, {}, std::array{1U}); }
  [[nodiscard]] Foreign variable(Variable v) const { return call(Call::variable, {}, {&v, 1}); }

  /// An empty handle if the package has no such operation.
  [[nodiscard]] Foreign attempt(Call call, std::span<const Foreign> functions,
                                Numbers numbers = {}) const;
  /// The same, for an operation that nothing can stand in for.
  [[nodiscard]] Foreign call(Call call, std::span<const Foreign> functions,
                             Numbers numbers = {}) const;

  [[nodiscard]] Diagram diagram(std::span<const Foreign> functions) const;
  /// The same functions in a Manager, over the workload's own variables.
  [[nodiscard]] Model copy(std::span<const Foreign> functions) const {
    return copy(diagram(functions));
  }
  [[nodiscard]] Model copy(const Diagram& diagram) const;

 private:
  friend class Foreign;

  struct Entry {
    Package::Handle handle;
    std::size_t copies;
  };

  std::span<const Package::Handle> handles_of(std::span<const Foreign> functions) const;

  Package& package_;
  const Workload& workload_;
  const Options& options_;
  mutable std::vector<Entry> entries_;
  mutable std::vector<std::size_t> vacant_;
  mutable std::vector<Package::Handle> arguments_;
};

Foreign operator~(const Foreign& f);
Foreign operator&(const Foreign& f, const Foreign& g);
Foreign operator|(const Foreign& f, const Foreign& g);
Foreign operator^(const Foreign& f, const Foreign& g);
Foreign operator-(const Foreign& f, const Foreign& g);
Foreign ite(const Foreign& f, const Foreign& g, const Foreign& h);
Foreign restrict(const Foreign& f, const Cube& literals);
Foreign exists(const Foreign& f, const Set& variables);
Foreign forall(const Foreign& f, const Set& variables);
Foreign and_exists(const Foreign& f, const Foreign& g, const Set& variables);
Foreign rename(const Foreign& f, const std::map<Variable, Variable>& old_to_new);
Foreign compose(const Foreign& f, const std::map<Variable, Foreign>& replacements);
Foreign constrain(const Foreign& f, const Foreign& care);
Foreign simplify(const Foreign& f, const Foreign& care);
std::size_t node_count(std::span<const Foreign> functions);

/// The nodes of a diagram and the leaves that they reach.
std::size_t node_count(const Diagram& diagram);

}  // namespace chaindd::io
