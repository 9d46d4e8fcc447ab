#pragma once

#include <chaindd/detail/explorer.hpp>
#include <optional>
#include <string>
#include <vector>

#include "explore/query.hpp"
#include "explore/slider.hpp"
#include "rows/loader.hpp"

namespace chaindd::harness {

/// What the command line says.
struct ExploreChoices {
  SourceChoices source;
  std::optional<Slider> slider;
  std::vector<Kind> kinds{viz::paper_kinds.begin(), viz::paper_kinds.end()};
  viz::Options style;
  RowOptions options;
};

/// Answers the page inside a Worker. It keeps the last diagrams, so a step in a large one is quick.
class Workbench {
 public:
  Workbench(const ExploreChoices& choices, const Loader& loader)
      : choices_(choices), loader_(loader), style_(choices.style) {}

  /// An `Answer` of viz/explorer/data.d.ts.
  std::string answer(const Query& query);

 private:
  void build(const Subject& subject);
  void reorder(const Query& query);
  [[nodiscard]] std::string apply_runs(const Query& query) const;

  const ExploreChoices& choices_;
  const Loader& loader_;
  viz::Options style_;
  std::optional<Subject> subject_;
  std::string subject_fields_;
  std::string remark_;
  Request request_;
  std::vector<std::string> variable_names_;
  std::vector<Model> models_;
  std::vector<Variable> order_;  // Empty while the models have the source's own.
  std::optional<viz::Exhibit> exhibit_;
};

}  // namespace chaindd::harness
