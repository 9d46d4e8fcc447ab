#include "formats/gate_names.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>

#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

struct NamedGate {
  std::string_view name;
  Logic logic;
  std::optional<std::size_t> inputs;  ///< Where it is not given, one or more.
};

constexpr std::array named_gates{NamedGate{"and", {GateType::conjunction, false}},
                                 NamedGate{"nand", {GateType::conjunction, true}},
                                 NamedGate{"or", {GateType::disjunction, false}},
                                 NamedGate{"nor", {GateType::disjunction, true}},
                                 NamedGate{"xor", {GateType::parity, false}},
                                 NamedGate{"xnor", {GateType::parity, true}},
                                 NamedGate{"nxor", {GateType::parity, true}},
                                 NamedGate{"buf", {GateType::conjunction, false}, 1},
                                 NamedGate{"buff", {GateType::conjunction, false}, 1},
                                 NamedGate{"not", {GateType::conjunction, true}, 1},
                                 NamedGate{"inv", {GateType::conjunction, true}, 1},
                                 NamedGate{"vdd", {GateType::conjunction, false}, 0},
                                 NamedGate{"gnd", {GateType::conjunction, true}, 0}};

}  // namespace

Logic logic_named(std::string_view name, std::size_t inputs, const Lines& lines) {
  for (const NamedGate& gate : named_gates) {
    if (is_keyword(name, gate.name)) {
      if (gate.inputs ? inputs != *gate.inputs : inputs == 0) {
        lines.fail(fmt::format("a gate of type {} cannot have {} inputs", cited(name), inputs));
      }
      return gate.logic;
    }
  }
  lines.fail(fmt::format("unknown gate type {}", cited(name)));
}

}  // namespace chaindd::io
