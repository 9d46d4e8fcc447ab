#pragma once

#include <cstddef>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

struct Agraph_s;
struct Agnode_s;

namespace chaindd::viz {

using Attributes = std::vector<std::pair<const char*, std::string>>;

/// One directed graph of libcgraph, for libgvc to lay out and render. Those libraries have global
/// state, so a second graph waits until the first is gone.
class Graphviz {
 public:
  using Node = Agnode_s*;

  Graphviz();
  Graphviz(const Graphviz&) = delete;
  Graphviz& operator=(const Graphviz&) = delete;
  ~Graphviz();

  void set_graph(const Attributes& attributes);
  void set_node_defaults(const Attributes& attributes);
  void set_edge_defaults(const Attributes& attributes);
  /// Nodes are named n0, n1, ...
  Node add_node(const Attributes& attributes);
  void add_edge(Node tail, Node head, const Attributes& attributes);

  /// DOT with one statement a line and every value in quotes, for the sake of grep.
  [[nodiscard]] std::string text() const;

  void lay_out(const char* engine);
  static double x_of(Node node);
  /// Graphviz has no capsule. This bends a laid-out polygon with many sides into one.
  static void make_capsule(Node node, double width, double height);
  [[nodiscard]] std::string render(const char* format) const;

 private:
  void declare(int kind, const Attributes& attributes);
  void set(void* object, const Attributes& attributes);

  std::unique_lock<std::mutex> lock_;
  Agraph_s* graph_ = nullptr;
  std::size_t node_count_ = 0;
  bool is_laid_out_ = false;
};

}  // namespace chaindd::viz
