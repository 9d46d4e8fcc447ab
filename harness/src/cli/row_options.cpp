#include "cli/row_options.hpp"

#include "support/machine.hpp"
#include "support/note.hpp"

namespace chaindd::harness {

RowOptions::RowOptions(const Settings& settings) {
  for (const auto& [name, text] : settings.values) {
    set(name, text);
  }
  if (reorder_as && reorder == Reorder::none) {
    throw InputError("--reorder-as takes one kind, and needs --reorder sift or --reorder auto");
  }
}

bool RowOptions::set(const std::string& name, const std::string& text) {
  constexpr unsigned most_repeats = 1000;
  if (name == "threads") {
    threads = parse_integer(name, text, 1, max_threads);
  } else if (name == "max-memory") {
    max_memory = parse_size(name, text);
  } else if (name == "time-limit") {
    time_limit = parse_seconds(name, text);
  } else if (name == "reorder") {
    const std::string choice = parse_choice(name, text, {"none", "sift", "auto"});
    reorder = choice == "none"   ? Reorder::none
              : choice == "sift" ? Reorder::sift
                                 : Reorder::automatic;
  } else if (name == "reorder-as") {
    const std::vector<Kind> kinds = parse_kinds(name, text);
    if (kinds.size() != 1) {
      throw InputError("--reorder-as takes one kind, and needs --reorder sift or --reorder auto");
    }
    reorder_as = kinds.front();
  } else if (name == "save-order" || name == "witness") {
    (name == "witness" ? witness : save_order) = text;
  } else if (name == "repeat") {
    repeat = parse_integer(name, text, 1, most_repeats);
  } else if (name == "no-count" || name == "stats" || name == "per-variable") {
    (name == "stats" ? stats : name == "no-count" ? no_count : per_variable) = text == "true";
  } else {
    return false;
  }
  given.set(name, text);
  return true;
}

Options RowOptions::for_library(Options options) const {
  options.per_variable = per_variable;
  options.threads = threads ? *threads : usable_cores();
  options.memory_limit = max_memory ? *max_memory : usable_memory();
  if (time_limit) {
    options.time_limit.emplace(*time_limit);
  }
  options.reorder = reorder;
  options.reorder_as = reorder_as;
  options.notes = note;
  return options;
}

}  // namespace chaindd::harness
