#include "cells.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "abc.hpp"
#include "sweep/spec.hpp"

namespace chaindd::harness {
namespace {

bool allows(const std::vector<std::string>& list, const std::string& item) {
  return list.empty() || std::ranges::count(list, item) > 0;
}

/// Removes a key that is not one of a sweep file, and gives its value.
std::string take_key(Toml& table, const std::string& key, const std::string& fallback = {}) {
  std::string text = table.find(key) == nullptr ? fallback : table.find(key)->as_option();
  std::erase_if(table.items, [&](const Toml& entry) { return entry.key == key; });
  return text;
}

/// Empty values change nothing.
Toml with_keys(Toml table, const Settings& keys) {
  for (const auto& [key, text] : keys.values) {
    if (!text.empty()) {
      take_key(table, key);
      table.items.push_back({.key = key, .text = text, .file = table.file});
    }
  }
  return table;
}

class CaseReader {
 public:
  CaseReader(Toml keys, const BenchSelection& selection, const std::filesystem::path& recordings)
      : keys_(std::move(keys)),
        selection_(selection),
        pattern_{take_key(keys_, "name"), take_key(keys_, "group")},
        peers_(parse_list("peers", take_key(keys_, "peers", "none"))),
        two_threads_(take_key(keys_, "two-threads")),
        measure_(measure_of(take_key(keys_, "command", "run"))) {
    take_key(keys_, "smoke");
    pattern_.wanted_runs = selection.repeats * std::stoi(take_key(keys_, "repeats", "1"));
    pattern_.times_reading = peers_.front() == "abc";
    pattern_.recorded_arguments = take_key(keys_, "record");
    if (!pattern_.recorded_arguments.empty()) {
      const std::string path = recordings / (pattern_.workload + ".cmd");
      write_file(path, "");
      keys_ = with_keys(keys_, {{{"source", path}}});
    }
  }

  void add_to(BenchCells& cells) const {
    const std::string threads = selection_.threads.empty() ? "1" : selection_.threads;
    add(cells, "chaindd", {{{"kind", selection_.kinds}, {"threads", threads}}});
    add_peers(cells, {{{"threads", threads}}});
    if (two_threads_.empty() || !(selection_.threads.empty() || selection_.threads == "1,2")) {
      return;
    }
    if (selection_.threads.empty()) {
      add(cells, "chaindd",
          {{{"kind", selection_.kinds.empty() ? two_threads_ : selection_.kinds},
            {"threads", "2"}}});
      add_peers(cells, {{{"kind", two_threads_}, {"threads", "2"}}});
    }
    add(cells, "chaindd", {{{"kind", "bdd"}, {"threads", "1"}}}, 2);
  }

 private:
  void add_peers(BenchCells& cells, Settings keys) const {
    for (const std::string& peer : peers_) {
      if (peer != "ruddy") {
        keys.set("peer-settings", selection_.peer_settings);
        add(cells, peer, keys);
        continue;
      }
      for (const char* form : {"form=split", "form=shared"}) {
        keys.set("peer-settings", form);
        add(cells, peer, keys);
      }
    }
  }

  void add(BenchCells& cells, const std::string& package, Settings keys,
           unsigned processes = 1) const {
    const std::string usual_limit = package == "chaindd" ? "120" : "30";
    keys.set("time-limit", selection_.time_limit.empty() && keys_.find("time-limit") == nullptr
                               ? usual_limit
                               : selection_.time_limit);
    keys.set("package", "all");
    const Places places{.folder = std::filesystem::path(CHAINDD_CASES).parent_path()};
    for (Row& row : rows_of_table(with_keys(keys_, keys), places)) {
      const Peer* peer = row.options.peer();
      if (!allows(selection_.packages, package) ||
          row.options.package->name() != (package == "abc" ? "chaindd" : package) ||
          (peer != nullptr && !peer->has_threads && *row.options.threads > 1)) {
        continue;
      }
      row.measure = package == "abc" ? &abc_in_place_of(measure_) : &measure_;
      row.options.package = {peer};  // Named, so that a lacking operation is an error.
      row.options.no_count = !row.options.reorders();  // In one order, the sizes tell enough.
      BenchCell& cell = cells.emplace_back(pattern_);
      cell.package = package;
      cell.row = std::move(row);
      cell.processes = processes;
    }
  }

  Toml keys_;
  const BenchSelection& selection_;
  BenchCell pattern_;
  std::vector<std::string> peers_;
  std::string two_threads_;
  const Measure& measure_;
};

}  // namespace

std::string BenchCell::name() const {
  const auto& settings = row.options.peer_settings;
  return fmt::format("{}/{}/{}{}/{}{}{}", group, workload, is_peer() ? package + " " : "",
                     row.kind.name(), threads(), processes == 1 ? "" : " twice",
                     package == "ruddy" ? " " + settings->value.form : "");
}

BenchCells choose_cells(const BenchSelection& selection, const std::filesystem::path& recordings) {
  const Toml file = read_toml(CHAINDD_CASES);
  BenchCells cells;
  std::vector<std::string> workloads;
  std::vector<std::string> groups{"operations"};
  for (const Toml& group : file.find("group")->items) {
    groups.push_back(group.key);
  }
  for (const Toml& each : file.find("case")->items) {
    const std::string group = each.find("group")->text;
    workloads.push_back(each.find("name")->text);
    if ((each.find("smoke") != nullptr) == selection.is_smoke && allows(selection.groups, group) &&
        allows(selection.workloads, workloads.back())) {
      CaseReader(with_defaults(each, *file.find("group")->find(group)), selection, recordings)
          .add_to(cells);
    }
  }
  const auto check = [](const char* option, const auto& given,
                        const std::vector<std::string>& known) {
    std::ranges::for_each(given,
                          [&](const std::string& name) { parse_choice(option, name, known); });
  };
  check("workload", selection.workloads, workloads);
  check("group", selection.groups, groups);
  check("package", selection.packages,
        {"chaindd", "buddy", "cudd", "oxidd", "ruddy", "sylvan", "abc"});
  return cells;
}

}  // namespace chaindd::harness
