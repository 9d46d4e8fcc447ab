// The nodes themselves: reading them, describing them, and folding over them.
#include <nanobind/operators.h>

#include <array>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

struct PythonFolder {
  nb::callable on_leaf;
  nb::callable on_prefix;
  nb::callable on_merge;

  [[nodiscard]] nb::object leaf(bool value) const { return on_leaf(value); }
  [[nodiscard]] nb::object prefix(LevelRun run, const nb::object& below) const {
    constexpr std::array names{"zeros", "some_one", "any"};
    return on_prefix(nb::handle(&PyRange_Type)(run.first, run.end),
                     names.at(static_cast<std::size_t>(run.values)), below);
  }
  [[nodiscard]] nb::object merge(const nb::object& lo, const nb::object& hi) const {
    return on_merge(lo, hi);
  }
};

void bind_nodes(nb::module_& module) {
  nb::class_<Edge>(module, "Edge", "Points at a leaf or at a node of one Diagram or Builder.")
      .def_prop_ro(
          "index", [](Edge e) { return e.is_leaf() ? std::nullopt : std::optional(e.index()); },
          "The position of its node in `Diagram.nodes()`, or None for a leaf.")
      .def_prop_ro(
          "leaf", [](Edge e) { return e.is_leaf() ? std::optional(e.leaf_value()) : std::nullopt; },
          "The label of its leaf, before any complement, or None for a node.")
      .def_prop_ro("is_complemented", &Edge::is_complemented,
                   "Whether it negates what it points at.")
      .def("__invert__", [](Edge edge) { return ~edge; });
  nb::class_<Node>(module, "Node", "A decision node over the levels `top` to `bottom`.")
      .def_ro("top", &Node::top, "The first level of the chain, from 0.")
      .def_ro("bottom", &Node::bottom, "Its last; equal to `top` in a plain node.")
      .def_ro("lo", &Node::lo, "The branch for 0.")
      .def_ro("hi", &Node::hi, "The branch for 1.");
  nb::class_<Diagram>(module, "Diagram", "A read-only copy of the nodes of some functions.")
      .def(
          "__init__",
          [](Diagram* diagram, const FunctionsArg& functions) {
            new (diagram) Diagram(Functions(functions).run(
                [](const std::vector<Function>& roots) { return Diagram(roots); }, Use::pass));
          },
          "functions"_a, "Takes at least one function, all of one manager.")
      .def_prop_ro(
          "kind", [](const Diagram& diagram) { return std::string(to_string(diagram.kind())); },
          "How nodes and skipped levels are read.")
      .def("variable_count", &Diagram::variable_count, "The number of variables, and so of levels.")
      .def("variable_at", &Diagram::variable_at, "level"_a, "The number of a level's variable.")
      .def("nodes", &Diagram::nodes, nb::rv_policy::copy, "The nodes, children before parents.")
      .def("roots", &Diagram::roots, nb::rv_policy::copy, "One edge per function.");
}

}  // namespace

void bind_diagram(nb::module_& module) {
  bind_nodes(module);
  nb::class_<Builder>(module, "Builder",
                      "Describes a diagram bottom-up, for `Manager.import_diagram`.")
      .def(
          "__init__",
          [](Builder* builder, const std::string& kind, std::size_t variables) {
            new (builder) Builder(to_kind(kind), variables);
          },
          "kind"_a, "variables"_a, "`kind` says how its nodes and skipped levels are read.")
      .def("leaf", &Builder::leaf, "value"_a, "The edge to a constant.")
      .def("node", &Builder::node, "level"_a, "lo"_a, "hi"_a, "A node above its two children.")
      .def("chain", &Builder::chain, "top"_a, "bottom"_a, "lo"_a, "hi"_a,
           "A node over several levels.")
      .def("finish", &Builder::finish, "roots"_a, "Hands over the nodes, and keeps none.");
  Methods().def(
      "fold",
      [](const Handle& f, const nb::callable& leaf, const nb::callable& prefix,
         const nb::callable& merge) {
        return f.session->run(
            [&] {
              return fold(f.function, PythonFolder{leaf, prefix, merge});
            },
            Use::python);
      },
      "leaf"_a, "prefix"_a, "merge"_a,
      nb::sig("def fold(self, leaf: collections.abc.Callable[[bool], typing.Any], prefix: "
              "collections.abc.Callable[[range, str, typing.Any], typing.Any], merge: "
              "collections.abc.Callable[[typing.Any, typing.Any], typing.Any]) -> typing.Any"),
      "Your own query: a value for all solutions, bottom-up, with a few calls per node.\n\n"
      "`leaf(True)` is the value of the one assignment to no levels, and `leaf(False)` of none.\n"
      "`prefix(levels, values, below)` puts a range of levels above each assignment of `below`;\n"
      "their `values` are \"zeros\", \"some_one\" or \"any\". `merge(lo, hi)` unites disjoint "
      "sets.");
}

}  // namespace chaindd::python
