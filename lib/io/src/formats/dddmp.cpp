#include <fmt/format.h>

#include <algorithm>
#include <chaindd/builder.hpp>
#include <optional>
#include <utility>

#include "formats/dddmp_header.hpp"
#include "formats/readers.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Where the nodes of a file in binary mode start. Only what comes before them is text.
std::optional<std::size_t> binary_nodes_start(const Bytes& bytes) {
  bool is_binary = false;
  for (Lines lines(bytes.name, bytes.content); lines.next();) {
    std::string_view rest = lines.line();
    const std::string_view keyword = take_token(rest);
    if (is_keyword(keyword, ".nodes")) {
      return is_binary ? std::optional(bytes.content.size() - lines.rest().size()) : std::nullopt;
    }
    is_binary = is_binary || (is_keyword(keyword, ".mode") && is_keyword(trimmed(rest), "b"));
  }
  return std::nullopt;
}

class DddmpNodes {
  /// How a binary node gives its variable and each child.
  enum Code : std::uint8_t { terminal, absolute, relative, adjacent };

 public:
  DddmpNodes(const DddmpHeader& header, Lines& lines, std::string_view& binary)
      : header_(header), lines_(lines), binary_(binary), builder_(Kind::bdd_ce, header.order) {}

  Diagram read() && {
    while (edges_.size() < header_.node_count) {
      header_.is_binary ? read_binary_node() : read_text_node();
    }
    if (!header_.is_binary) {
      lines_.next();
    }
    if (!is_keyword(header_.is_binary ? take_token(binary_) : lines_.line(), ".end")) {
      lines_.fail(fmt::format("expected .end after the {} nodes", header_.node_count));
    }
    std::vector<Edge> roots(header_.roots.size());
    std::ranges::transform(header_.roots, roots.begin(), [&](auto root) { return edge_to(root); });
    return builder_.finish(std::move(roots));
  }

 private:
  [[nodiscard]] std::int64_t current() const { return std::ssize(edges_) + 1; }

  [[noreturn]] void fail(std::string_view complaint) const {
    lines_.fail(fmt::format("node {} {}", current(), complaint));
  }

  [[nodiscard]] std::size_t index_of(std::int64_t number) const {
    if (number == 0 || std::abs(number) >= current()) {
      fail("has a child that is not an earlier node");
    }
    return std::abs(number) - 1;
  }

  [[nodiscard]] Edge edge_to(std::int64_t number) const {
    if (number < 0 && is_zdd_) {
      lines_.fail("a ZDD has no complemented edges");
    }
    return number < 0 ? ~edges_[index_of(number)] : edges_[index_of(number)];
  }

  [[nodiscard]] std::int64_t rank_below(std::int64_t then, std::int64_t otherwise) const {
    return std::min(ranks_[index_of(then)], ranks_[index_of(otherwise)]);
  }

  void add_leaf(bool value, bool of_zdd = false) {
    if (edges_.empty() && of_zdd) {
      builder_ = Builder(Kind::zdd, header_.order);
      is_zdd_ = true;
    } else if (of_zdd != is_zdd_) {
      fail("mixes the leaves of a BDD and of a ZDD");
    }
    edges_.push_back(builder_.leaf(value));
    ranks_.push_back(header_.support_levels.size());
  }

  void add_node(std::int64_t rank, std::int64_t then, std::int64_t otherwise) {
    if (rank < 0 || rank >= rank_below(then, otherwise)) {
      fail("has a variable that is not in the support or not above its children");
    }
    edges_.push_back(
        builder_.node(header_.support_levels[rank], edge_to(otherwise), edge_to(then)));
    ranks_.push_back(rank);
  }

  /// `number [extra] rank then else`. Not all files that have the extra column say so in .varinfo.
  void read_text_node() {
    do {
      if (!lines_.next() || is_keyword(lines_.line(), ".end")) {
        fail(fmt::format("of {} is missing", header_.node_count));
      }
    } while (lines_.line().starts_with('#'));
    const Tokens fields = tokens_of(lines_.line());
    const auto last = [&](std::size_t back) { return to_integer(fields[fields.size() - back]); };
    if (fields.size() < 4 || to_integer(fields[0]) != current() || !last(1) || !last(2)) {
      fail(fmt::format("should follow, as 'number variable then else', not {}",
                       cited(lines_.line())));
    }
    if (last(1) != 0 || last(2) != 0) {
      return add_node(last(3).value_or(-1), *last(2), *last(1));
    }
    const std::string_view label = fields[fields.size() - 3];
    // Only the leaves show that OxiDD dumped a ZDD: they are the empty family and the base.
    if (const bool is_base = is_keyword(label, "b") || label == "{∅}";
        is_base || is_keyword(label, "e") || label == "∅") {
      return add_leaf(is_base, true);
    }
    const bool is_one = last(3) == 1 || is_keyword(label, "t") || label == "⊤";
    if (!is_one && last(3) != 0 && !is_keyword(label, "f") && label != "⊥") {
      fail(fmt::format("is the leaf {}, but only the leaves of a BDD or ZDD can be read",
                       cited(label)));
    }
    add_leaf(is_one);
  }

  /// NUL escapes itself and the bytes that text mode would change.
  unsigned take_byte() {
    constexpr std::string_view escaped("\0\n\r\x1A", 4);
    const std::size_t size = binary_.starts_with('\0') ? 2 : 1;
    if (binary_.size() < size) {
      fail("is cut short");
    }
    const auto byte = static_cast<unsigned char>(binary_[size - 1]);
    binary_.remove_prefix(size);
    return size == 2 && byte < escaped.size() ? escaped[byte] : byte;
  }

  /// Seven bits a byte, most significant first; the lowest bit says that more follow.
  std::int64_t take_number() {
    std::int64_t value = 0;
    for (int count = 0; count < 5; ++count) {
      const unsigned byte = take_byte();
      value = 128 * value + byte / 2;
      if (byte % 2 == 0) {
        return value;
      }
    }
    fail("has an overlong number");
  }

  std::int64_t take_child(unsigned code) {
    const std::int64_t number = code == absolute || code == relative ? take_number() : 1;
    const std::int64_t child = code >= relative ? current() - number : number;
    return std::max<std::int64_t>(child, 0);
  }

  void read_binary_node() {
    const unsigned codes = take_byte();
    const unsigned code = (codes >> 5U) & 3U;
    if (code == terminal) {
      return add_leaf(true);
    }
    const std::int64_t number = code == adjacent ? 1 : take_number();
    const std::int64_t then = take_child((codes >> 3U) & 3U);
    const std::int64_t otherwise = take_child(codes & 3U);
    add_node(code == absolute ? number : rank_below(then, otherwise) - number, then,
             (codes & 4U) == 0 ? otherwise : -otherwise);
  }

  const DddmpHeader& header_;
  Lines& lines_;
  std::string_view& binary_;
  Builder builder_;
  bool is_zdd_ = false;
  std::vector<Edge> edges_;
  std::vector<std::uint32_t> ranks_;
};

}  // namespace

Workload read_dddmp(const Bytes& bytes, const Options& options) {
  const std::size_t split = binary_nodes_start(bytes).value_or(bytes.content.size());
  const Text text =
      with_plain_spaces(decode({bytes.name, bytes.content.substr(0, split)}, options.notes));
  if (const std::string_view start = trimmed(text.content);
      !start.empty() && is_digit(start.front())) {
    return read_buddy(text, options);  // Its files are called .bdd too.
  }
  Lines lines(text);
  DddmpHeader header = read_dddmp_header(lines, options.notes);
  Workload workload;
  std::string_view binary = std::string_view(bytes.content).substr(split);
  workload.recipe = DddmpNodes(header, lines, binary).read();
  if (lines.next() || !trimmed(binary).empty()) {
    options.notes(lines.located("what follows .end is ignored"));
  }
  workload.variable_count = header.order.size();
  workload.variable_names = std::move(header.variable_names);
  workload.order = std::move(header.order);
  workload.output_names = std::move(header.root_names);
  restore_names(workload, OriginalNames(text.content));
  choose_order(workload, options);
  return workload;
}

}  // namespace chaindd::io
