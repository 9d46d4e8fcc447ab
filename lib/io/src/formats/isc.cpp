#include <fmt/format.h>

#include <chaindd/io/errors.hpp>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "formats/gate_names.hpp"
#include "formats/readers.hpp"
#include "netlist/editor.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Branches are other addresses of their stem, not signals, and may be used before their line. So
/// all lines are collected before any is wired.
class IscReader {
  struct Entry {
    std::size_t line = 0;
    std::string_view name;
    Signal signal = 0;
    Logic logic;  ///< Undefined for a branch.
    std::size_t fanout = 1;
    std::size_t uses = 0;
    std::vector<std::size_t> fanins;
  };

 public:
  IscReader(const Text& text, const Notes& notes) : lines_(text, '*'), editor_(text.name, notes) {}

  Netlist read() && {
    while (lines_.next()) {
      read_entry();
    }
    if (entries_.empty()) {
      lines_.fail("the file has no gates");
    }
    for (const Entry& entry : entries_) {
      define(entry);
    }
    for (const Entry& entry : entries_) {
      if (entry.uses < entry.fanout) {
        throw InputError(lines_.name(), entry.line,
                         fmt::format("signal {} has fanout {} but feeds {}: is the file cut short?",
                                     cited(entry.name), entry.fanout, entry.uses));
      }
    }
    return std::move(editor_).finish();
  }

 private:
  [[nodiscard]] std::size_t address(std::string_view token) const {
    return lines_.natural(token, "an address", UINT32_MAX);
  }

  void read_entry() {
    std::string_view rest = lines_.line();
    const auto [known, is_new] = by_address_.emplace(address(take_token(rest)), entries_.size());
    Entry entry{lines_.number(), take_token(rest)};
    if (!is_new) {
      lines_.fail(fmt::format("signal {} has address {}, which is defined twice, first on line {}",
                              cited(entry.name), known->first, entries_[known->second].line));
    }
    const std::string_view type = take_token(rest);
    if (is_keyword(type, "from")) {
      read_branch(entry, take_token(rest));
    } else {
      read_gate(entry, type, rest);
    }
    entries_.push_back(std::move(entry));
  }

  void read_branch(Entry& branch, std::string_view stem_name) {
    if (entries_.empty() || stem_name.empty()) {
      lines_.fail(fmt::format("branch {} has no stem", cited(branch.name)));
    }
    const auto named = by_name_.find(stem_name);
    if (named == by_name_.end()) {
      editor_.set_line(branch.line);
      editor_.remark("a branch names no earlier gate as its stem, so it leaves the gate before it");
    }
    Entry& stem = entries_[named == by_name_.end() ? stem_ : named->second];
    ++stem.uses;
    branch.signal = stem.signal;
  }

  void read_gate(Entry& gate, std::string_view type, std::string_view rest) {
    gate.fanout = lines_.natural(take_token(rest), "the fanout", limits::wires);
    const std::size_t fanin = lines_.natural(take_token(rest), "the fanin", limits::wires);
    gate.logic = is_keyword(type, "inpt") && fanin == 0 ? Logic{GateType::input}
                                                        : logic_named(type, fanin, lines_);
    editor_.set_line(gate.line);
    gate.signal = editor_.new_signal(gate.name);
    stem_ = by_name_[gate.name] = entries_.size();
    while (gate.fanins.size() < fanin && lines_.next()) {
      for (const std::string_view token : tokens_of(lines_.line())) {
        gate.fanins.push_back(address(token));
      }
    }
    if (gate.fanins.size() != fanin) {
      lines_.fail(fmt::format("gate {} has fanin {} but lists {} addresses", cited(gate.name),
                              fanin, gate.fanins.size()));
    }
  }

  void define(const Entry& entry) {
    editor_.set_line(entry.line);
    std::vector<Wire> fanins;
    for (const std::size_t fanin : entry.fanins) {
      const auto source = by_address_.find(fanin);
      if (source == by_address_.end()) {
        const Signal unknown = editor_.new_signal();
        editor_.add_unknown_part(
            {&unknown, 1},
            fmt::format("the signal at address {} is used but never defined", fanin));
        fanins.push_back({unknown});
        continue;
      }
      ++entries_[source->second].uses;
      fanins.push_back({entries_[source->second].signal});
    }
    if (entry.logic.type == GateType::input) {
      editor_.define_input(entry.signal, entry.name);
    } else if (entry.logic.type != GateType::undefined) {
      editor_.define_gate(entry.signal, entry.logic, fanins);
    }
    if (entry.fanout == 0) {
      editor_.add_output(entry.name, {entry.signal});
    }
  }

  Lines lines_;
  NetlistEditor editor_;
  std::vector<Entry> entries_;
  std::unordered_map<std::size_t, std::size_t> by_address_;
  std::unordered_map<std::string_view, std::size_t> by_name_;
  std::size_t stem_ = 0;
};

}  // namespace

Netlist read_isc(const Text& text, const Options& options) {
  return IscReader(text, options.notes).read();
}

}  // namespace chaindd::io
