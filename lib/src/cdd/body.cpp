#include <algorithm>
#include <array>
#include <chaindd/builder.hpp>
#include <chaindd/cdd.hpp>
#include <cstdint>
#include <string_view>
#include <unordered_set>
#include <utility>

#include "cdd/frame.hpp"

namespace chaindd {
namespace {

// Stored as positions here, whatever becomes of the enumeration.
constexpr std::array stored_kinds{Kind::bdd,  Kind::cbdd,   Kind::zdd,
                                  Kind::czdd, Kind::bdd_ce, Kind::cbdd_ce};

void check_names(const SavedDiagram& saved) {
  const auto fits = [](const auto& names, std::size_t count) {
    return names.empty() || names.size() == count;
  };
  if (!fits(saved.variable_names, saved.diagram.variable_count()) ||
      !fits(saved.root_names, saved.diagram.roots().size())) {
    throw UsageError("a list of names must be empty or have one per variable or root");
  }
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : saved.variable_names) {
    if (!name.empty() && !seen.insert(name).second) {
      throw UsageError("two variables have the same name");
    }
  }
}

class BodyWriter {
 public:
  std::string write(const SavedDiagram& saved) && {
    const Diagram& diagram = saved.diagram;
    number(std::ranges::find(stored_kinds, diagram.kind()) - stored_kinds.begin());
    number(diagram.variable_count());
    order(diagram);
    names(saved.variable_names);
    number(diagram.nodes().size());
    for (const Node& node : diagram.nodes()) {
      number(node.top);
      if (is_chained(diagram.kind())) {
        number(node.bottom - node.top);
      }
      edge(node.lo);
      edge(node.hi);
      ++nodes_;
    }
    number(diagram.roots().size());
    for (const Edge root : diagram.roots()) {
      edge(root);
    }
    names(saved.root_names);
    return std::move(bytes_);
  }

 private:
  void number(std::uint64_t value) {
    for (; value >= 0x80U; value >>= 7U) {
      bytes_ += static_cast<char>(value | 0x80U);
    }
    bytes_ += static_cast<char>(value);
  }

  void edge(Edge to) {
    const std::uint64_t target = to.is_leaf() ? (to.leaf_value() ? 1 : 0) : 1 + nodes_ - to.index();
    number(2 * target + (to.is_complemented() ? 1 : 0));
  }

  void order(const Diagram& diagram) {
    Level listed = 0;
    for (Level level = 0; level < diagram.variable_count() && listed == 0; ++level) {
      listed = diagram.variable_at(level) == level ? 0 : diagram.variable_count();
    }
    number(listed);
    for (Level level = 0; level < listed; ++level) {
      number(diagram.variable_at(level));
    }
  }

  void names(const std::vector<std::string>& list) {
    number(list.size());
    for (const std::string& name : list) {
      number(name.size());
      bytes_ += name;
    }
  }

  std::string bytes_;
  std::size_t nodes_ = 0;
};

/// Trusts nothing: the checksum guards against accidents, not against a wrong writer.
class BodyReader {
 public:
  explicit BodyReader(std::string_view bytes) : rest_(bytes) {}

  SavedDiagram read() && {
    const Kind kind = stored_kinds[number(stored_kinds.size() - 1)];
    Builder builder = read_variables(kind);
    std::vector<std::string> variable_names = names();
    for (const std::size_t count = length(); nodes_ < count; ++nodes_) {
      const Level top = number(max_variables);
      const Level bottom = top + (is_chained(kind) ? number(max_variables) : 0);
      const Edge lo = edge();
      builder.chain(top, bottom, lo, edge());
    }
    std::vector<Edge> roots(length());
    std::ranges::generate(roots, [&] { return edge(); });
    SavedDiagram saved{builder.finish(std::move(roots)), std::move(variable_names), names()};
    check_names(saved);
    if (!rest_.empty()) {
      throw UsageError("bytes follow the last name");
    }
    return saved;
  }

 private:
  std::uint64_t number(std::uint64_t most) {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 63 && !rest_.empty(); shift += 7) {
      const auto byte = static_cast<unsigned char>(rest_.front());
      rest_.remove_prefix(1);
      value |= std::uint64_t{byte & 0x7FU} << shift;
      if (value > most) {
        break;
      }
      if (byte < 0x80U) {
        return value;
      }
    }
    throw UsageError("a number is missing or out of range");
  }

  /// Of a list, whose every item takes at least a byte.
  std::size_t length() {
    const std::uint64_t count = number(UINT32_MAX);
    if (count > rest_.size()) {
      throw UsageError("a list is longer than the data");
    }
    return count;
  }

  Edge edge() {
    const std::uint64_t code = number(2 * (nodes_ + 1) + 1);
    const std::uint64_t target = code / 2;
    const Edge to = target < 2 ? Edge::leaf(target == 1) : Edge::node(1 + nodes_ - target);
    return code % 2 == 1 ? ~to : to;
  }

  Builder read_variables(Kind kind) {
    const std::size_t count = number(max_variables);
    std::vector<Variable> order(length());
    if (!order.empty() && order.size() != count) {
      throw UsageError("the order does not list every variable");
    }
    std::ranges::generate(order, [&] { return static_cast<Variable>(number(max_variables)); });
    return order.empty() ? Builder(kind, count) : Builder(kind, order);
  }

  std::vector<std::string> names() {
    std::vector<std::string> list(length());
    for (std::string& name : list) {
      const std::size_t size = length();
      name = rest_.substr(0, size);
      rest_.remove_prefix(size);
    }
    return list;
  }

  std::string_view rest_;
  std::size_t nodes_ = 0;
};

}  // namespace

void write_cdd(std::ostream& out, const SavedDiagram& saved) {
  check_names(saved);
  detail::write_cdd_frame(out, BodyWriter().write(saved));
}

SavedDiagram read_cdd(std::istream& in) {
  const std::string body = detail::read_cdd_frame(in);
  try {
    return BodyReader(body).read();
  } catch (const UsageError& error) {
    throw FormatError(std::string("the .cdd data is not a valid diagram: ") + error.what());
  }
}

}  // namespace chaindd
