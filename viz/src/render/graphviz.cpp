#include "render/graphviz.hpp"

#include <gvc.h>

#include <chaindd/errors.hpp>
#include <cmath>
#include <memory>
#include <numbers>
#include <string_view>

#ifdef __SANITIZE_ADDRESS__
// Graphviz and its font libraries never free their caches.
extern "C" __attribute__((weak)) const char* __lsan_default_suppressions() {
  return "leak:libgvc\nleak:libcgraph\nleak:libcdt\nleak:libgvplugin\nleak:libfontconfig\n"
         "leak:libpango\nleak:libcairo\nleak:libglib\nleak:libpixman\nleak:libltdl\n";
}
extern "C" __attribute__((weak)) const char* __lsan_default_options() {
  return "print_suppressions=0";
}
#endif

namespace chaindd::viz {
namespace {

std::mutex graphviz_mutex;

/// Never freed: Graphviz's plugins do not survive being loaded a second time.
GVC_t* context() {
  static GVC_t* const instance = gvContext();
  return instance;
}

/// Older releases of Graphviz take strings that they never change as `char*`.
char* c_string(const char* text) { return const_cast<char*>(text); }

/// cgraph writes one token at a time.
int append_token(void* channel, const char* characters) {
  auto& text = *static_cast<std::string*>(channel);
  const std::string_view token = characters;
  if (text.ends_with('=') && !token.starts_with('"')) {
    text.append("\"").append(token).append("\"");
  } else if (token == ",\n") {
    text += ", ";
  } else if (token != "\t" || text.ends_with('\n')) {
    text += token == "\t[" ? " [" : token;
  }
  return 0;
}

/// gvRenderData gives the length as an unsigned or as a size_t, depending on the release.
template <class Length>
std::string rendered(int (*render)(GVC_t*, Agraph_t*, const char*, char**, Length*),
                     Agraph_t* graph, const char* format) {
  char* data = nullptr;
  Length length = 0;
  const int status = render(context(), graph, format, &data, &length);
  const std::unique_ptr<char, void (*)(char*)> owner(data, gvFreeRenderData);
  if (status != 0 || length == 0) {
    throw Error(std::string("Graphviz cannot write ") + format + "; are its plugins installed?");
  }
  return {data, length};
}

}  // namespace

Graphviz::Graphviz() : lock_(graphviz_mutex) {
  static Agiodisc_t to_string{nullptr, append_token, [](void*) { return 0; }};
  static Agdisc_t discipline = [] {
    Agdisc_t changed = AgDefaultDisc;
    changed.io = &to_string;
    return changed;
  }();
  graph_ = agopen(c_string("diagram"), Agdirected, &discipline);
}

Graphviz::~Graphviz() {
  if (is_laid_out_) {
    gvFreeLayout(context(), graph_);
  }
  agclose(graph_);
}

void Graphviz::declare(int kind, const Attributes& attributes) {
  for (const auto& [name, value] : attributes) {
    agattr(graph_, kind, c_string(name), c_string(value.c_str()));
  }
}

void Graphviz::set(void* object, const Attributes& attributes) {
  for (const auto& [name, value] : attributes) {
    agsafeset(object, c_string(name), c_string(value.c_str()), c_string(""));
  }
}

void Graphviz::set_graph(const Attributes& attributes) { declare(AGRAPH, attributes); }
void Graphviz::set_node_defaults(const Attributes& attributes) { declare(AGNODE, attributes); }
void Graphviz::set_edge_defaults(const Attributes& attributes) { declare(AGEDGE, attributes); }

Graphviz::Node Graphviz::add_node(const Attributes& attributes) {
  std::string name = "n" + std::to_string(node_count_++);
  Node node = agnode(graph_, name.data(), 1);
  set(node, attributes);
  return node;
}

void Graphviz::add_edge(Node tail, Node head, const Attributes& attributes) {
  set(agedge(graph_, tail, head, nullptr, 1), attributes);
}

std::string Graphviz::text() const {
  std::string text;
  agwrite(graph_, &text);
  return text;
}

void Graphviz::lay_out(const char* engine) {
  if (gvLayout(context(), graph_, engine) != 0) {
    throw Error(std::string("Graphviz cannot lay out with ") + engine +
                "; are its plugins installed?");
  }
  is_laid_out_ = true;
}

double Graphviz::x_of(Node node) { return ND_coord(node).x; }

void Graphviz::make_capsule(Node node, double width, double height) {
  const auto* polygon = static_cast<polygon_t*>(ND_shape_info(node));
  const int half = static_cast<int>(polygon->sides) / 2;
  for (int i = 0; i < half; ++i) {
    const double angle = std::numbers::pi * i / (half - 1);
    const double x = width / 2 * std::cos(angle);
    const double y = width / 2 * std::sin(angle) + (height - width) / 2;
    polygon->vertices[i] = {x, y};
    polygon->vertices[half + i] = {-x, -y};
  }
}

std::string Graphviz::render(const char* format) const {
  return rendered(gvRenderData, graph_, format);
}

}  // namespace chaindd::viz
