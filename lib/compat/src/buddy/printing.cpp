// Printing to files and streams, and BuDDy's own file format.
#include <fmt/format.h>

#include <unordered_set>

#include "buddy/package.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::buddy;

namespace {

/// A file or a stream. BuDDy has hooks for each, and spaces its tables a little differently.
struct Printer {
  template <class... Values>
  void operator()(fmt::format_string<Values...> format, Values&&... values) const {
    const std::string text = fmt::format(format, std::forward<Values>(values)...);
    stream != nullptr ? void(*stream << text) : void(std::fputs(text.c_str(), file));
  }

  void name(int number, bddfilehandler to_file, bddstrmhandler to_stream, int width) const {
    if (stream != nullptr && to_stream != nullptr) {
      to_stream(*stream, number);
    } else if (stream == nullptr && to_file != nullptr) {
      to_file(file, number);
    } else {
      (*this)("{:{}}", number, width);
    }
  }

  void variable(Variable number, int width = 1) const {
    name(static_cast<int>(number), hooks.variable_to_file, hooks.variable_to_stream, width);
  }

  FILE* file = nullptr;
  std::ostream* stream = nullptr;
};

void print_literals(const Printer& print, const Cube& path) {
  const char* separator = "";
  for (const auto [variable, value] : top_first(package->manager, path)) {
    print("{}", std::exchange(separator, ", "));
    print.variable(variable);
    print(":{:d}", value);
  }
}

/// For each domain that the path tests, all the values that it allows.
void print_values(const Printer& print, const Cube& path) {
  const char* separator = "";
  for (int domain = 0; domain < std::ssize(package->domains); ++domain) {
    const std::vector<int>& variables = domain_of(domain).variables;
    std::uint64_t tested = 0;
    std::uint64_t ones = 0;
    for (const auto [variable, value] : path) {
      if (const auto bit = std::ranges::find(variables, variable); bit != variables.end()) {
        tested |= 1ULL << (bit - variables.begin());
        ones |= std::uint64_t{value} << (bit - variables.begin());
      }
    }
    if (tested != 0) {
      print("{}", std::exchange(separator, ", "));
      print.name(domain, hooks.domain_to_file, hooks.domain_to_stream, 1);
      for (std::uint64_t free = 0; free >> variables.size() == 0;
           free = ((free | tested) + 1) & ~tested) {
        print("{}{}", free == 0 ? ':' : '/', ones | free);
      }
    }
  }
}

void print_paths(const Printer& print, BDD f, void (*print_path)(const Printer&, const Cube&)) {
  value_or_zero([&] {
    if (package->is_leaf(entry_of(f))) {
      return print("{}", f == 0 ? 'F' : 'T');
    }
    for (const Cube& path : cubes(function_of(f))) {
      print("<");
      print_path(print, path);
      print(">");
    }
  });
}

void print_rows(const Printer& print, const std::vector<Entry*>& roots, bool with_references) {
  std::vector<Entry*> rows = package->nodes_below(roots);
  std::ranges::sort(rows, {}, &Entry::number);
  for (const Entry* const row : rows) {
    with_references ? print("[{:5} - {:2}] ", row->number, row->references)
                    : print("[{:5}] ", row->number);
    print.variable(row->variable, 3);
    print("{}: {:3} {:3}\n", print.stream != nullptr ? " " : "", number_of(row->lo),
          number_of(row->hi));
  }
}

void print_table(const Printer& print, BDD f) {
  value_or_zero([&] {
    print("ROOT: {}\n", f);
    print_rows(print, {&entry_of(f)}, false);
  });
}

void print_all(const Printer& print) {
  value_or_zero([&] { print_rows(print, package->referenced(), print.stream == nullptr); });
}

void print_dot(const Printer& print, BDD f) {
  value_or_zero([&] {
    const char* const space = print.stream != nullptr ? "" : " ";
    print("digraph G {{\n");
    for (const int leaf : {0, 1}) {
      print("{0} [shape=box, label=\"{0}\", style=filled, shape=box, height=0.3, width=0.3];\n",
            leaf);
    }
    std::unordered_set<BDD> seen{0, 1};
    for (std::vector<Entry*> open{&entry_of(f)}; !open.empty();) {
      Entry& entry = *open.back();
      open.pop_back();
      if (seen.insert(number_of({&entry})).second) {
        print("{}{}[label=\"", entry.number, space);
        print.variable(package->node(entry).variable);
        print("\"];\n{0} -> {1}{3}[style=dotted];\n{0} -> {2}{3}[style=filled];\n", entry.number,
              number_of(entry.lo), number_of(entry.hi), space);
        open.insert(open.end(), {entry.hi.entry, entry.lo.entry});
      }
    }
    print("}}\n");
  });
}

int read_number(FILE* file) {
  int number = 0;
  require(std::fscanf(file, "%d", &number) == 1 && number >= 0, BDD_FORMAT);
  return number;
}

Function read_function(FILE* file) {
  const int node_count = read_number(file);
  const int variables = read_number(file);
  std::unordered_map<int, Function> made{{0, function_of(0)}, {1, function_of(1)}};
  const auto read_edge = [&] {
    const auto found = made.find(read_number(file));
    require(found != made.end(), BDD_FORMAT);
    return found->second;
  };
  if (node_count == 0 && variables == 0) {
    return read_edge();
  }
  for (int variable = 0; variable < variables; ++variable) {
    read_number(file);  // Its level, which loading does not restore.
  }
  package->grow_to(variables);
  Function last = function_of(0);
  for (int node = 0; node < node_count; ++node) {
    const int number = read_number(file);
    const Function variable = function_of_variable(read_number(file));
    const Function lo = read_edge();
    made[number] = last = ite(variable, read_edge(), lo);
  }
  return last;
}

/// `work(file)` gives a code.
template <class Work>
int with_file(const char* path, const char* mode, Work work) {
  FILE* const file = std::fopen(path, mode);
  if (file == nullptr) {
    return bdd_error(BDD_FILE);
  }
  const int code = work(file);
  return std::fclose(file) != 0 && code == 0 ? bdd_error(BDD_FILE) : code;
}

enum Layout : int { as_set, as_table, as_dot, as_all, as_values };

}  // namespace

bddfilehandler bdd_file_hook(bddfilehandler handler) {
  return std::exchange(hooks.variable_to_file, handler);
}
bddfilehandler fdd_file_hook(bddfilehandler handler) {
  return std::exchange(hooks.domain_to_file, handler);
}
bddstrmhandler bdd_strm_hook(bddstrmhandler handler) {
  return std::exchange(hooks.variable_to_stream, handler);
}
bddstrmhandler fdd_strm_hook(bddstrmhandler handler) {
  return std::exchange(hooks.domain_to_stream, handler);
}

void bdd_printall() { print_all({stdout}); }
void bdd_fprintall(FILE* file) { print_all({file}); }
void bdd_printtable(BDD f) { print_table({stdout}, f); }
void bdd_fprinttable(FILE* file, BDD f) { print_table({file}, f); }
void bdd_printset(BDD f) { print_paths({stdout}, f, print_literals); }
void bdd_fprintset(FILE* file, BDD f) { print_paths({file}, f, print_literals); }
void fdd_printset(BDD f) { print_paths({stdout}, f, print_values); }
void fdd_fprintset(FILE* file, BDD f) { print_paths({file}, f, print_values); }
void bdd_printdot(BDD f) { print_dot({stdout}, f); }
void bdd_fprintdot(FILE* file, BDD f) { print_dot({file}, f); }

int bdd_fnprintdot(char* path, BDD f) {
  return with_file(path, "w", [&](FILE* file) {
    print_dot({file}, f);
    return 0;
  });
}

int bdd_save(FILE* file, BDD f) {
  return number_or_code([&] {
    const Printer print{file};
    const std::vector<Entry*> nodes = package->nodes_below({&entry_of(f)});
    if (nodes.empty()) {
      print("0 0 {}\n", f);
      return 0;
    }
    print("{} {}\n", nodes.size(), package->variable_count());
    for (int variable = 0; variable < package->variable_count(); ++variable) {
      print("{} ", package->manager.level_of(variable));
    }
    print("\n");
    for (const Entry* const node : nodes) {
      print("{} {} {} {}\n", node->number, node->variable, number_of(node->lo),
            number_of(node->hi));
    }
    return 0;
  });
}

int bdd_load(FILE* file, BDD* f) {
  return number_or_code([&] {
    *f = 0;
    *f = number_of(read_function(file));
    return 0;
  });
}

int bdd_fnsave(char* path, BDD f) {
  return with_file(path, "w", [&](FILE* file) { return bdd_save(file, f); });
}
int bdd_fnload(char* path, BDD* f) {
  return with_file(path, "r", [&](FILE* file) { return bdd_load(file, f); });
}

int bdd_ioformat::curformat = as_set;
bdd_ioformat bddset(as_set);
bdd_ioformat bddtable(as_table);
bdd_ioformat bdddot(as_dot);
bdd_ioformat bddall(as_all);
bdd_ioformat fddset(as_values);

std::ostream& operator<<(std::ostream& out, const bdd_ioformat& chosen) {
  if (chosen.format == as_all) {
    print_all({nullptr, &out});
  } else {
    bdd_ioformat::curformat = chosen.format;
  }
  return out;
}

std::ostream& operator<<(std::ostream& out, const bdd& f) {
  const int layout = bdd_ioformat::curformat;
  if (layout == as_table || layout == as_dot) {
    (layout == as_table ? print_table : print_dot)({nullptr, &out}, f.id());
  } else {
    print_paths({nullptr, &out}, f.id(), layout == as_values ? print_values : print_literals);
  }
  return out;
}

std::ostream& operator<<(std::ostream& out, const bvec& a) {
  for (int bit = 0; bit < a.bitnum(); ++bit) {
    out << 'B' << bit << ":\n" << a[bit] << '\n';
  }
  return out;
}
