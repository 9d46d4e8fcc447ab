#include <fmt/format.h>

#include <chaindd/cdd.hpp>
#include <chaindd/io/errors.hpp>
#include <sstream>
#include <utility>

#include "formats/readers.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"

namespace chaindd::io {
namespace {

SavedDiagram whole_cdd(const Bytes& bytes) {
  try {
    std::istringstream stream(bytes.content);
    SavedDiagram saved = read_cdd(stream);
    if (stream.peek() != std::istringstream::traits_type::eof()) {
      throw FormatError("the .cdd data is damaged: bytes follow its end");
    }
    if (saved.diagram.variable_count() > limits::variables) {
      throw FormatError(fmt::format("more variables than the limit of {}", limits::variables));
    }
    return saved;
  } catch (const FormatError& error) {
    throw InputError(bytes.name, 0, error.what());
  }
}

/// Given names keep their place; the gaps take what is left of the default ones.
std::vector<std::string> with_defaults(std::vector<std::string> names,
                                       const std::vector<std::string>& defaults) {
  names.resize(defaults.size());
  DistinctNames distinct;
  distinct.claim_all(names);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].empty()) {
      names[i] = distinct.claim(defaults[i]);
    }
  }
  return names;
}

}  // namespace

Workload read_saved(const Bytes& bytes, const Options& options) {
  SavedDiagram saved = whole_cdd(bytes);
  Workload workload;
  workload.variable_count = saved.diagram.variable_count();
  if (!saved.variable_names.empty()) {
    workload.variable_names = with_defaults(std::move(saved.variable_names),
                                            numbered_names("x", workload.variable_count));
  }
  workload.output_names = with_defaults(std::move(saved.root_names),
                                        default_output_names(saved.diagram.roots().size()));
  for (Level level = 0; level < workload.variable_count; ++level) {
    workload.order.push_back(saved.diagram.variable_at(level));
  }
  workload.recipe = std::move(saved.diagram);
  choose_order(workload, options);
  return workload;
}

}  // namespace chaindd::io
