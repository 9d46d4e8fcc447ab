#include "explore/workbench.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <numeric>

#include "cli/picture_choices.hpp"

namespace chaindd::harness {
namespace {

constexpr std::size_t most_nodes_to_step_through = 400;

/// The workload's variables in the order that a manager gives to their names, and others below.
std::vector<Variable> order_like(const Manager& manager, const Workload& workload) {
  std::vector<Variable> order(workload.variable_count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Variable variable) {
    const std::optional<Variable> known = manager.find_variable(workload.variable_names[variable]);
    return known ? manager.level_of(*known) : max_variables;
  });
  return order;
}

}  // namespace

std::string Workbench::answer(const Query& query) {
  if (query.subject != subject_ || (query.order.empty() && !order_.empty())) {
    build(query.subject);
  }
  reorder(query);
  if (query.job == "and" || query.job == "or") {
    return apply_runs(query);
  }
  loader_.begin("drawing");
  if (!exhibit_) {
    std::vector<viz::Panel> panels;
    for (const Model& model : models_) {
      panels.emplace_back(model.outputs).output_names = model.output_names;
      panels.back().variable_names = variable_names_;
      panels.back().remark = remark_;
    }
    exhibit_.emplace(std::move(panels));
  }
  if (query.job == "frame") {
    return fmt::format(R"({{{},"order":[{}],"frame":{}}})", subject_fields_, fmt::join(order_, ","),
                       viz::live_frame_json(*exhibit_, query.focus, style_));
  }
  const std::string extension = parse_choice("job", query.job, {"svg", "tex", "html"});
  const std::string file =
      viz::draw_frame(*exhibit_, query.focus, *viz::format_of("." + extension), style_);
  return R"({"file":)" + json_string(file) + "}";
}

void Workbench::build(const Subject& subject) {
  const Slider slider =
      subject.formula ? Slider::of_formula(subject, choices_.source) : *choices_.slider;
  const std::size_t position =
      std::min(subject.position.value_or(slider.start), slider.requests.size() - 1);
  const Request& request = slider.requests[position];
  loader_.begin("reading");
  ::lseek(STDIN_FILENO, 0, SEEK_SET);  // It may be the source, and have been read before.
  const Workload workload = loader_.read(request);
  if (workload.output_names.empty()) {
    throw InputError("the source has no output to draw");
  }
  // Only now are the old diagrams given up, so that a typing error does not cost them.
  subject_.reset();
  exhibit_.reset();
  models_.clear();
  order_.clear();
  request_ = request;
  variable_names_ = workload.variable_names;
  // A variable keeps its name when it moves, so it must not be called after its level.
  while (variable_names_.size() < workload.variable_count) {
    variable_names_.push_back(fmt::format("x{}", variable_names_.size() + 1));
  }
  for (const Kind kind : choices_.kinds) {
    models_.push_back(
        loader_.build(workload, kind, "building the " + std::string(to_string(kind))));
  }
  style_.title = common_title(slider.requests);
  remark_ = distinguishing_remark(request, slider.requests);
  const bool is_typed = request.source->name == "expr";
  subject_fields_ = fmt::format(R"("formula":{},"variables":{},"position":{},"positions":{})",
                                json_string(is_typed ? request.argument : ""),
                                json_string(is_typed ? request.parameters.text("variables") : ""),
                                position, slider.requests.size());
  subject_ = subject;
}

/// All kinds take the one order, so that their levels can be compared.
void Workbench::reorder(const Query& query) {
  const auto set_order = [&](const std::vector<Variable>& order) {
    exhibit_.reset();
    for (Model& model : models_) {
      model.manager.set_order(order);
    }
    order_ = order;
  };
  if (query.order != order_) {
    loader_.begin("reordering");
    set_order(query.order);
  }
  if (query.sift && *query.sift < models_.size()) {
    loader_.begin("sifting");
    Manager& manager = models_[*query.sift].manager;
    manager.sift();
    set_order(manager.order());
  }
}

std::string Workbench::apply_runs(const Query& query) const {
  Request request{&find_source("expr"), "first_operand = " + query.operands[0] +
                                            "\nsecond_operand = " + query.operands[1]};
  for (const auto& [name, value] : request_.parameters.values) {
    if (std::holds_alternative<std::int64_t>(value)) {
      request.parameters.values[name] = value;
    }
  }
  Workload operands = loader_.read(request);
  operands.order = order_like(models_.front().manager, operands);
  const bool is_and = query.job == "and";
  std::vector<viz::Panel> panels;
  for (const Kind kind : viz::paper_kinds) {
    const std::vector<Function> given = loader_.build(operands, kind).outputs;
    const std::array functions{
        given.front(), given.back(),
        is_and ? given.front() & given.back() : given.front() | given.back()};
    if (node_count(functions) > most_nodes_to_step_through) {
      throw InputError(fmt::format("The steps are shown for diagrams of up to {} nodes.",
                                   most_nodes_to_step_through));
    }
    panels.emplace_back(functions).output_names = {"f", "g", is_and ? "f AND g" : "f OR g"};
    panels.back().variable_names = operands.variable_names;
  }
  return viz::apply_json(panels, is_and);
}

}  // namespace chaindd::harness
