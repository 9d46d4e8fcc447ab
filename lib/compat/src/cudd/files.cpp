// Formulas, DOT, BLIF and DDDMP.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chaindd/io.hpp>
#include <chaindd/io/text.hpp>
#include <cstring>
#include <set>
#include <sstream>

#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

std::string name_in(DdNames names, std::size_t index, std::string_view prefix) {
  return names != nullptr && names[index] != nullptr ? names[index]
                                                     : fmt::format("{}{}", prefix, index);
}

/// CUDD accepts a name twice, but a file needs one for each thing.
std::vector<std::string> distinct_names(DdNames names, std::size_t count, std::string_view prefix) {
  std::vector<std::string> all;
  std::set<std::string> taken;
  for (std::size_t index = 0; index < count; ++index) {
    std::string& name = all.emplace_back(name_in(names, index, prefix));
    while (name.empty() || !taken.insert(name).second) {
      name += fmt::format("_{}", index);
    }
  }
  return all;
}

bool write_text(FILE* file, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), file) == text.size();
}

/// A regular function as a sum of two products, which need brackets unless they are variables.
std::string factored(DdManager* dd, DdNode* f, DdNames inputs, bool is_nested) {
  DdNode* const regular = Cudd_Regular(f);  // NOLINT(performance-no-int-to-ptr)
  const std::string name = name_in(inputs, variable_of(dd, f), "x");
  DdNode* const one = Cudd_ReadOne(dd);
  DdNode* const hi = Cudd_T(f);
  DdNode* const lo = Cudd_E(f);
  const auto product = [&](DdNode* branch, DdNode* other, const std::string& literal) {
    return branch == one
               ? literal
               : (other == one ? "" : literal + " & ") + factored(dd, branch, inputs, true);
  };
  std::string text = product(hi, lo, name);
  text += lo == Cudd_ReadLogicZero(dd) ? "" : " | " + product(lo, hi, "!" + name);
  const bool has_brackets = (is_nested || f != regular) && Cudd_bddIsVar(dd, regular) == 0;
  return (f != regular ? "!" : "") + (has_brackets ? "(" + text + ")" : text);
}

/// As in CUDD: a row per variable; then-edges solid, else-edges dashed, and complements dotted.
int dump_dot(Side& side, std::span<DdNode*> roots, DdNames inputs, DdNames outputs, FILE* file) {
  return guarded(&side.dd, 0, false, [&] {
    std::string edges;
    std::vector<Entry*> entries;
    std::map<Level, std::vector<std::string>> rows;
    const auto add_edge = [&](const std::string& from, Handle to, const char* style) {
      const bool is_complemented = Cudd_IsComplement(pointer_to(to)) != 0;
      edges += fmt::format("{} -> n{} [style = {}];\n", from, to.entry->number,
                           is_complemented ? "dotted" : style);
      if (side.is_leaf(*to.entry)) {
        edges += fmt::format("n{} [shape = box, label = \"{}\"];\n", to.entry->number,
                             Cudd_V(pointer_to(to)));
      }
    };
    for (DdNode* const root : roots) {
      add_edge(fmt::format("\"  {}  \"", name_in(outputs, entries.size(), "F")),
               operand(side, root), "solid");
      entries.push_back(operand(side, root).entry);
    }
    for (Entry* const node : side.nodes_below(entries)) {
      const std::string id =
          rows[side.level_of(*node)].emplace_back(fmt::format("n{}", node->number));
      edges += fmt::format("{} [shape = ellipse, label = \"{}\"];\n", id,
                           name_in(inputs, node->variable, ""));
      add_edge(id, !node->hi, "solid");
      add_edge(id, !node->lo, "dashed");
    }
    for (const auto& [level, ids] : rows) {
      edges += fmt::format("{{ rank = same; {}; }}\n", fmt::join(ids, "; "));
    }
    return write_text(
        file, "digraph \"DD\" {\nnode [shape = box];\nedge [dir = none];\n" + edges + "}\n");
  });
}

/// The file that chaindd::io writes for these functions under these names.
std::string saved(DdManager* dd, std::span<DdNode*> roots, DdNames inputs, DdNames outputs,
                  io::Format format) {
  io::Model model{inputs == nullptr
                      ? Manager(Kind::bdd_ce, Cudd_ReadSize(dd))
                      : Manager(Kind::bdd_ce, distinct_names(inputs, Cudd_ReadSize(dd), "x"))};
  model.manager.set_order(dd->bdds.manager.order());
  model.output_names = distinct_names(outputs, roots.size(), "f");
  for (DdNode* const root : roots) {
    model.outputs.push_back(model.manager.import(bdd(dd, root)));
  }
  std::ostringstream out;
  io::save(out, model, {format});
  return out.str();
}

/// What follows a keyword on its line, which the text must have.
std::string_view field(std::string_view text, std::string_view keyword) {
  const std::size_t start = text.find(keyword);
  require(start != std::string_view::npos);
  return io::before(text.substr(start + keyword.size()), '\n');
}

std::vector<int> numbers_in(std::string_view text) {
  std::vector<int> numbers;
  for (const std::string_view token : io::tokens_of(text)) {
    numbers.push_back(static_cast<int>(io::to_integer(token).value_or(-1)));
  }
  return numbers;
}

void replace_field(std::string& text, std::string_view keyword, const std::string& values) {
  const std::string_view old = field(text, keyword);
  text.replace(old.data() - text.data(), old.size(), " " + values);
}

using OpenFile = std::unique_ptr<FILE, int (*)(FILE*)>;

OpenFile opened(const char* path, FILE* file, const char* mode) {
  OpenFile open = file != nullptr ? OpenFile(file, [](FILE*) { return 0; })
                                  : OpenFile(std::fopen(path, mode), std::fclose);
  if (!open) {
    throw io::InputError(fmt::format("cannot open {}: {}", path, std::strerror(errno)));
  }
  return open;
}

/// A stream may hold several diagrams, so this stops after one.
std::string read_diagram(FILE* file) {
  std::string text;
  for (int byte = 0; !text.ends_with(".end\n") && (byte = std::getc(file)) != EOF;) {
    text += static_cast<char>(byte);
  }
  return text;
}

/// The manager's variable for each of the file's. Those outside the support all become 0.
std::vector<Variable> matched(DdManager* dd, std::string_view text, const io::Workload& file,
                              Dddmp_VarMatchType match, DdNames names, const int* aux_ids,
                              const int* images) {
  std::vector<Variable> variables(file.variable_count,
                                  file.variable_count == 0 ? 0 : dd->bdds.variable(0));
  // As in CUDD, a file without the field that is asked for is matched by its ids.
  const auto numbers_or = [&](std::string_view keyword, const std::vector<int>& otherwise) {
    return text.find(keyword) == std::string_view::npos ? otherwise
                                                        : numbers_in(field(text, keyword));
  };
  const std::vector<int> ids = numbers_or("\n.ids", {});
  const std::vector<int> levels = numbers_or("\n.permids", ids);
  const std::vector<int> keys = numbers_or("\n.auxids", {});
  require(levels.size() == ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const auto is_match = [&](int own) {
      return match == DDDMP_VAR_MATCHAUXIDS
                 ? keys.size() == ids.size() && aux_ids[own] == keys[i]
                 : match == DDDMP_VAR_MATCHNAMES && !file.variable_names.empty() &&
                       name_in(names, own, " ") == file.variable_names[ids[i]];
    };
    int found = match == DDDMP_VAR_COMPOSEIDS     ? images[ids[i]]
                : match == DDDMP_VAR_MATCHPERMIDS ? Cudd_ReadInvPerm(dd, levels[i])
                                                  : ids[i];
    // Of several that match, the one with the same id wins.
    for (int own = 0; own < Cudd_ReadSize(dd); ++own) {
      const bool has_own_id = found == ids[i] && found < own && is_match(found);
      found = is_match(own) && !has_own_id ? own : found;
    }
    variables[ids[i]] = dd->bdds.variable(found);
  }
  return variables;
}

}  // namespace

char* Cudd_FactoredFormString(DdManager* dd, DdNode* f, DdNames inputs) {
  return guarded<char*>(dd, nullptr, false, [&] {
    const Handle root = operand(dd->bdds, f);
    return malloc_copy<char>((!dd->bdds.is_leaf(*root.entry) ? factored(dd, f, inputs, false)
                              : root.is_negated              ? "true"
                                                             : "false") +
                             '\0');
  });
}

int Cudd_DumpDot(DdManager* dd, int count, DdNode** f, DdNames inputs, DdNames outputs,
                 FILE* file) {
  return dump_dot(dd->bdds, {f, f + count}, inputs, outputs, file);
}
int Cudd_zddDumpDot(DdManager* dd, int count, DdNode** f, DdNames inputs, DdNames outputs,
                    FILE* file) {
  return dump_dot(dd->zdds, {f, f + count}, inputs, outputs, file);
}

int Cudd_DumpBlif(DdManager* dd, int count, DdNode** f, DdNames inputs, DdNames outputs,
                  char* model, FILE* file, int is_multi_valued) {
  return guarded(dd, 0, false, [&] {
    require(is_multi_valued == 0);
    std::string text = saved(dd, {f, f + count}, inputs, outputs, io::Format::blif);
    replace_field(text, ".model", model != nullptr ? model : "DD");
    return write_text(file, text);
  });
}

int Dddmp_cuddBddStore(DdManager* dd, char* title, DdNode* f, char** names, int* aux_ids, int mode,
                       Dddmp_VarInfoType info, char* path, FILE* file) {
  return Dddmp_cuddBddArrayStore(dd, title, 1, &f, nullptr, names, aux_ids, mode, info, path, file);
}

int Dddmp_cuddBddArrayStore(DdManager* dd, char* title, int count, DdNode** f, char** root_names,
                            char** names, int* aux_ids, int /*mode*/, Dddmp_VarInfoType /*info*/,
                            char* path, FILE* file) {
  return guarded(dd, DDDMP_FAILURE, false, [&] {
    std::string text = saved(dd, {f, f + count}, names, root_names, io::Format::dddmp);
    if (aux_ids != nullptr) {
      std::vector<int> ids = numbers_in(field(text, "\n.ids"));
      std::ranges::transform(ids, ids.begin(), [&](int id) { return aux_ids[id]; });
      replace_field(text, "\n.auxids", fmt::format("{}", fmt::join(ids, " ")));
    }
    if (title != nullptr) {
      text.insert(text.find("\n.nnodes"), fmt::format("\n.dd {}", title));
    }
    const OpenFile out = opened(path, file, "w");
    return write_text(out.get(), text) && std::fflush(out.get()) == 0;
  });
}

DdNode* Dddmp_cuddBddLoad(DdManager* dd, Dddmp_VarMatchType match, char** names, int* aux_ids,
                          int* images, int mode, char* path, FILE* file) {
  DdNode** roots = nullptr;
  const int count = Dddmp_cuddBddArrayLoad(dd, DDDMP_ROOT_MATCHLIST, nullptr, match, names, aux_ids,
                                           images, mode, path, file, &roots);
  DdNode* const first = count > 0 ? roots[0] : nullptr;
  std::for_each(roots + std::min(count, 1), roots + count, Cudd_Deref);
  std::free(roots);
  return first;
}

int Dddmp_cuddBddArrayLoad(DdManager* dd, Dddmp_RootMatchType root_match, char** root_names,
                           Dddmp_VarMatchType match, char** names, int* aux_ids, int* images,
                           int /*mode*/, char* path, FILE* file, DdNode*** roots) {
  return guarded(dd, 0, true, [&] {
    const std::string text = read_diagram(opened(path, file, "r").get());
    std::istringstream in(text);
    const io::Workload workload =
        io::read(in, {io::Format::dddmp}, file == nullptr ? path : "DDDMP input");
    const io::Model model{
        dd->bdds.manager,
        dd->bdds.manager.import(std::get<Diagram>(workload.recipe),
                                matched(dd, text, workload, match, names, aux_ids, images)),
        workload.output_names};
    std::vector<DdNode*> found(model.outputs.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
      found[i] = pointer_to(result(dd->bdds, root_match == DDDMP_ROOT_MATCHNAMES
                                                 ? model.output(root_names[i])
                                                 : model.outputs[i]));
    }
    *roots = malloc_copy<DdNode*>(found);
    std::ranges::for_each(found, Cudd_Ref);
    return found.size();
  });
}
