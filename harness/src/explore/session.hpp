#pragma once

#include <optional>
#include <string>
#include <variant>

#include "explore/framing.hpp"
#include "explore/workbench.hpp"
#include "rows/worker.hpp"

namespace chaindd::harness {

/// Puts queries to a Workbench in a Worker, each under the limits. A worker that passes one is
/// killed, and the next query starts another.
class ExploreSession {
 public:
  /// Builds the source, and throws what any other command would.
  explicit ExploreSession(const ExploreChoices& choices);

  /// Always gives an answer, which may be an error. It gives up if the next of the `waiting`
  /// queries is about another function, since the user has then typed on.
  std::string answer(const std::string& query, MessageReader& waiting);

 private:
  void start_worker();
  /// The worker's answer, or else how it ended.
  std::variant<std::string, Result> ask(const std::string& query, MessageReader* waiting);

  const ExploreChoices& choices_;
  Limits limits_;
  Descriptor to_worker_;
  std::optional<Worker> worker_;
};

}  // namespace chaindd::harness
