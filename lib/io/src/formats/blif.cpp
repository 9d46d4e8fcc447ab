#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <utility>

#include "formats/blif_models.hpp"
#include "formats/readers.hpp"
#include "formats/yosys_cells.hpp"
#include "netlist/editor.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// The model that the options name, or else the first that no other uses.
const BlifModel& top_model(const std::vector<BlifModel>& models, const std::string& file,
                           const Options& options) {
  std::unordered_set<std::string_view> used;
  std::vector<std::string> names;
  for (const BlifModel& model : models) {
    if (!options.top.empty() && model.name == options.top) {
      return model;
    }
    names.emplace_back(model.name);
    for (const BlifModel::Statement& statement : model.statements) {
      if (statement.type == BlifModel::Statement::Type::subckt && statement.model != model.name) {
        used.insert(statement.model);
      }
    }
  }
  if (!options.top.empty()) {
    throw InputError(file, 0,
                     "there is no model " + cited(options.top) +
                         (names.size() > 32 ? suggestion : suggestion_or_list)(options.top, names));
  }
  const BlifModel* top = nullptr;
  std::string others;
  for (const BlifModel& model : models) {
    if (!model.is_black_box && !used.contains(model.name)) {
      others += top == nullptr ? "" : (others.empty() ? "" : ", ") + cited(model.name);
      top = top == nullptr ? &model : top;
    }
  }
  if (top != nullptr && models.size() > 1) {
    options.notes(fmt::format(
        "{}:{}: the top model is {}{}", file, top->line, cited(top->name),
        others.empty() ? "" : "; --top picks another, such as one that is unused too: " + others));
  }
  return top == nullptr ? models.front() : *top;
}

/// Replaces every `.subckt` by a copy of its model.
class BlifFlattener {
  using Statement = BlifModel::Statement;
  using Type = Statement::Type;
  /// For each net of a model, its signal in one copy.
  using Binding = std::vector<std::optional<Signal>>;

  struct Extent {
    std::size_t size = 0;  ///< 0 while the model is being measured.
    std::size_t depth = 0;
  };

 public:
  BlifFlattener(const Text& text, const std::vector<BlifModel>& models, const Notes& notes)
      : file_(text.name),
        size_limit_(text.content.size() + limits::subckt_growth),
        editor_(text.name, notes) {
    for (const BlifModel& model : models) {
      if (const auto [entry, is_new] = by_name_.emplace(model.name, &model); !is_new) {
        entry->second = nullptr;
      }
    }
  }

  Netlist flatten(const BlifModel& top) && {
    if (top.is_black_box) {
      throw InputError(file_, top.line, fmt::format("model {} is a black box", cited(top.name)));
    }
    measure(top, 0);
    infers_ports_ = !top.declares_ports;
    Binding binding(top.net_names.size());
    instantiate(top, binding, "");
    add_undeclared_ports(top, binding);
    return std::move(editor_).finish();
  }

 private:
  [[noreturn]] void fail(const Statement& subckt, std::string_view complaint) const {
    throw InputError(file_, subckt.line,
                     fmt::format("model {} {}", cited(subckt.model), complaint));
  }

  /// None if the file does not say what the model does.
  [[nodiscard]] const BlifModel* model_of(const Statement& subckt) const {
    const auto entry = by_name_.find(subckt.model);
    if (entry != by_name_.end() && entry->second == nullptr) {
      fail(subckt, "is defined twice");
    }
    return entry == by_name_.end() || entry->second->is_black_box ? nullptr : entry->second;
  }

  /// Refuses a hierarchy that is circular or too large before any of it is copied.
  Extent measure(const BlifModel& model, std::size_t depth) {
    if (const auto [known, is_new] = extents_.try_emplace(&model); !is_new) {
      return known->second;
    }
    Extent extent{1, 0};
    for (const Statement& statement : model.statements) {
      extent.size += 1 + statement.nets.size() + statement.table.size();
      if (statement.type != Type::subckt || model_of(statement) == nullptr) {
        continue;
      }
      const Extent inner =
          depth < limits::nesting ? measure(*model_of(statement), depth + 1) : Extent{1, 0};
      extent = {extent.size + inner.size, std::max(extent.depth, inner.depth + 1)};
      if (inner.size == 0) {
        fail(statement, "includes itself");
      }
      if (depth + extent.depth > limits::nesting) {
        fail(statement, fmt::format("is nested deeper than the limit of {}", limits::nesting));
      }
      if (extent.size > size_limit_) {
        fail(statement, fmt::format("takes the copied pins and table entries past the limit of {}",
                                    limits::subckt_growth));
      }
    }
    return extents_[&model] = extent;
  }

  /// The circuit itself has an empty prefix.
  void instantiate(const BlifModel& model, Binding& binding, const std::string& prefix) {
    std::vector<Wire> wires;
    for (const Statement& statement : model.statements) {
      editor_.set_line(statement.line);
      wires.clear();
      for (const BlifModel::Net net : statement.nets) {
        // The port of a copy may stay open as long as nothing inside needs it.
        if (!binding[net] && (prefix.empty() || statement.type > Type::outputs)) {
          binding[net] = editor_.new_signal(model.net_names[net]);
        }
        wires.push_back({binding[net].value_or(0)});
      }
      const auto port = [&](std::size_t i) {
        return Port{prefix + std::string(model.net_names[statement.nets[i]]), wires[i]};
      };
      if (statement.type == Type::names) {
        editor_.define_gate(wires.back().signal, statement.logic,
                            std::span(wires).first(wires.size() - 1), statement.table);
      } else if (statement.type == Type::latch) {
        editor_.define_latch(wires[1].signal, port(1).name, port(0), statement.reset);
        if (wires.size() > 2) {
          const std::string type = lower_case(statement.model);
          editor_.add_clock(wires[2].negated_if(type == "fe"), type == "re" || type == "fe");
        }
      } else if (statement.type == Type::subckt && model_of(statement) != nullptr) {
        copy_model(statement, wires);
      } else if (statement.type == Type::subckt) {
        add_cell(statement, port);
      } else if (prefix.empty()) {
        for (std::size_t i = 0; i < wires.size(); ++i) {
          statement.type == Type::inputs ? editor_.define_input(wires[i].signal, port(i).name)
                                         : editor_.add_output(port(i).name, wires[i]);
        }
      }
    }
    add_yosys_constants(model, binding);
  }

  void copy_model(const Statement& subckt, std::span<const Wire> actuals) {
    const BlifModel& model = *model_of(subckt);
    Binding binding(model.net_names.size());
    for (std::size_t i = 0; i < actuals.size(); ++i) {
      const auto formal = model.nets.find(subckt.formals[i]);
      if (formal == model.nets.end() || (model.declares_ports && !model.is_port[formal->second])) {
        fail(subckt, fmt::format("has no port {}", cited(subckt.formals[i])));
      }
      std::optional<Signal>& signal = binding[formal->second];
      if (signal) {
        fail(subckt, fmt::format("has its port {} connected twice", cited(subckt.formals[i])));
      }
      signal = actuals[i].signal;
    }
    instantiate(model, binding, fmt::format("{}_{}/", model.name, ++copies_));
  }

  /// For a model that the file does not define.
  void add_cell(const Statement& subckt, const std::function<Port(std::size_t)>& port) {
    const auto pin = [&](std::string_view name) {
      const auto formal = std::ranges::find(subckt.formals, name);
      if (formal == subckt.formals.end()) {
        fail(subckt, fmt::format("needs its port {} connected", cited(name)));
      }
      return port(formal - subckt.formals.begin());
    };
    if (add_yosys_cell({subckt.model, pin}, editor_)) {
      return;
    }
    const char* const complaint =
        by_name_.contains(subckt.model) ? "is a black box"
        : subckt.model.starts_with('$')
            ? "is not in this file; in Yosys, run 'synth' before 'write_blif'"
            : "is not in this file";
    if (infers_ports_) {
      fail(subckt, complaint);
    }
    std::vector<Signal> pins;
    for (std::size_t i = 0; i < subckt.nets.size(); ++i) {
      pins.push_back(port(i).wire.signal);
    }
    editor_.add_unknown_part(pins, fmt::format("model {} {}", cited(subckt.model), complaint));
  }

  /// `write_blif -impltf` leaves out their definitions.
  void add_yosys_constants(const BlifModel& model, const Binding& binding) {
    for (const std::string_view name : {"$false", "$true", "$undef"}) {
      const auto net = model.nets.find(name);
      if (net == model.nets.end() || !binding[net->second]) {
        continue;
      }
      const Signal signal = *binding[net->second];
      if (!editor_.is_defined(signal)) {
        editor_.define_gate(signal, {GateType::disjunction, name == "$true"}, {});
      }
      if (name == "$undef") {
        editor_.remark_if_needed(signal, "an undefined value ($undef) is taken as 0");
      }
    }
  }

  /// A clock that gates read is an input. In a model that declares no port at all, so is whatever
  /// nothing drives, and what nothing reads is an output.
  void add_undeclared_ports(const BlifModel& top, const Binding& binding) {
    const std::vector<bool> is_read = editor_.read_signals();
    editor_.set_line(top.line);
    for (BlifModel::Net net = 0; net < binding.size(); ++net) {
      const std::string_view name = top.net_names[net];
      if (!binding[net]) {
        continue;
      }
      const Signal signal = *binding[net];
      if (!editor_.is_defined(signal) && is_read[signal] &&
          (infers_ports_ || top.clocks.contains(net))) {
        editor_.define_input(signal, name);
      } else if (editor_.is_defined(signal) && !is_read[signal] && infers_ports_) {
        editor_.add_output(name, {signal});
      }
    }
    if (infers_ports_) {
      editor_.remark(
          "there is no .inputs or .outputs, so what nothing drives is an input, and "
          "what nothing reads is an output");
    }
  }

  std::string file_;
  std::size_t size_limit_;
  NetlistEditor editor_;
  std::unordered_map<std::string_view, const BlifModel*> by_name_;
  std::unordered_map<const BlifModel*, Extent> extents_;
  std::size_t copies_ = 0;
  bool infers_ports_ = false;
};

}  // namespace

Netlist read_blif(const Text& text, const Options& options) {
  const std::vector<BlifModel> models = read_blif_models(text, options.notes);
  Netlist netlist =
      BlifFlattener(text, models, options.notes).flatten(top_model(models, text.name, options));
  const OriginalNames originals(text.content);
  for (std::vector<Port>* ports : {&netlist.inputs, &netlist.outputs}) {
    for (Port& port : *ports) {
      originals.restore(port.name);
    }
  }
  return netlist;
}

}  // namespace chaindd::io
