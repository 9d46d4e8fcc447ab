#pragma once

#include <chaindd/manager.hpp>
#include <cstdint>
#include <vector>

namespace chaindd::detail {

/// Which nodes a manager would lose with some *spare* functions, as a package of the `imitated`
/// kind would count them. A function is spare only if it has no copy. The census holds until the
/// manager changes, and may be taken from an event callback.
class Census {
 public:
  struct Share {
    std::size_t stored = 0;
    std::size_t imitated = 0;  ///< The imitated kind has at least so many.
  };

  Census(const Manager& manager, std::vector<const Function*> spare, Kind imitated);

  /// The nodes of all other functions.
  [[nodiscard]] Share of_others() const { return shares_.front(); }
  /// Those that a spare function adds to the others and to the spare ones before it.
  [[nodiscard]] Share added_by(std::size_t spare) const { return shares_[spare + 1]; }

  /// For each spare function after the first `kept`: whether the imitated kind may have it as a
  /// node of those or of the others. It errs only towards yes.
  [[nodiscard]] std::vector<bool> may_be_nodes(std::size_t kept) const;

 private:
  Manager manager_;
  std::vector<const Function*> spare_;
  Kind imitated_;
  std::vector<std::uint32_t> first_share_;  // By stored node.
  std::vector<Share> shares_;
};

}  // namespace chaindd::detail
