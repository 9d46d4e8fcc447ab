#include <fmt/format.h>

#include <algorithm>
#include <chaindd/io/errors.hpp>
#include <optional>
#include <utility>

#include "formats/blif_models.hpp"
#include "formats/readers.hpp"
#include "netlist/editor.hpp"
#include "text/limits.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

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
  BlifFlattener(const Text& text, std::vector<BlifModel> models)
      : file_(text.name),
        size_limit_(text.content.size() + limits::subckt_growth),
        models_(std::move(models)),
        editor_(text.name) {
    for (const BlifModel& model : models_) {
      if (const auto [entry, is_new] = by_name_.emplace(model.name, &model); !is_new) {
        entry->second = nullptr;
      }
    }
  }

  Netlist flatten() && {
    measure(models_.front(), 0);
    instantiate(models_.front(), Binding(models_.front().net_names.size()), "");
    return std::move(editor_).finish();
  }

 private:
  [[noreturn]] void fail(const Statement& subckt, std::string_view complaint) const {
    throw InputError(file_, subckt.line,
                     fmt::format("model {} {}", cited(subckt.model), complaint));
  }

  [[nodiscard]] const BlifModel& model_of(const Statement& subckt) const {
    const auto entry = by_name_.find(subckt.model);
    if (entry == by_name_.end()) {
      fail(subckt, "is not in this file");
    }
    if (entry->second == nullptr || entry->second->is_black_box) {
      fail(subckt, entry->second == nullptr ? "is defined twice" : "is a black box");
    }
    return *entry->second;
  }

  /// Refuses a hierarchy that is circular or too large before any of it is copied.
  Extent measure(const BlifModel& model, std::size_t depth) {
    if (const auto [known, is_new] = extents_.try_emplace(&model); !is_new) {
      return known->second;
    }
    Extent extent{1, 0};
    for (const Statement& statement : model.statements) {
      extent.size += 1 + statement.nets.size() + statement.table.size();
      if (statement.type != Type::subckt) {
        continue;
      }
      const Extent inner =
          depth < limits::nesting ? measure(model_of(statement), depth + 1) : Extent{1, 0};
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
  void instantiate(const BlifModel& model, Binding binding, const std::string& prefix) {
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
      const auto name = [&](std::size_t i) { return model.net_names[statement.nets[i]]; };
      if (statement.type == Type::names) {
        editor_.define_gate(wires.back().signal, statement.logic,
                            std::span(wires).first(wires.size() - 1), statement.table);
      } else if (statement.type == Type::latch) {
        editor_.define_latch(wires[1].signal, prefix + std::string(name(1)),
                             {prefix + std::string(name(0)), wires[0]}, statement.reset);
      } else if (statement.type == Type::subckt) {
        copy_model(statement, wires);
      } else if (prefix.empty()) {
        for (std::size_t i = 0; i < wires.size(); ++i) {
          statement.type == Type::inputs ? editor_.define_input(wires[i].signal, name(i))
                                         : editor_.add_output(name(i), wires[i]);
        }
      }
    }
  }

  void copy_model(const Statement& subckt, std::span<const Wire> actuals) {
    const BlifModel& model = model_of(subckt);
    Binding binding(model.net_names.size());
    for (std::size_t i = 0; i < actuals.size(); ++i) {
      const auto formal = model.nets.find(subckt.formals[i]);
      if (formal == model.nets.end() || !model.is_port[formal->second]) {
        fail(subckt, fmt::format("has no port {}", cited(subckt.formals[i])));
      }
      std::optional<Signal>& signal = binding[formal->second];
      if (signal) {
        fail(subckt, fmt::format("has its port {} connected twice", cited(subckt.formals[i])));
      }
      signal = actuals[i].signal;
    }
    instantiate(model, std::move(binding), fmt::format("{}_{}/", model.name, ++copies_));
  }

  std::string file_;
  std::size_t size_limit_;
  std::vector<BlifModel> models_;
  NetlistEditor editor_;
  std::unordered_map<std::string_view, const BlifModel*> by_name_;
  std::unordered_map<const BlifModel*, Extent> extents_;
  std::size_t copies_ = 0;
};

}  // namespace

Netlist read_blif(const Text& text, const Options& options) {
  return BlifFlattener(text, read_blif_models(text, options.notes)).flatten();
}

}  // namespace chaindd::io
