#include "cli/source_arguments.hpp"

#include "sources/request.hpp"
#include "support/awake_time.hpp"
#include "support/io.hpp"

namespace chaindd::harness {

Workload load_workload(const Arguments& arguments) {
  const std::vector<Request> requests = expand_requests(arguments.words, arguments);
  if (requests.size() != 1) {
    throw InputError("only 'run' takes lists and ranges; give each parameter one value");
  }
  return load(requests.front());
}

Model build_and_save_order(const Workload& workload, Kind kind, const Options& options,
                           const std::string& order_path) {
  std::optional<OutputFile> file;
  if (!order_path.empty()) {
    file.emplace(order_path);
  }
  try {
    Model model = build(workload, kind, with_awake_time_limit(options));
    if (file) {
      file->stream() << order_text(model.manager);
      file->commit();
    }
    return model;
  } catch (const LimitError& error) {
    throw LimitError(error.what() + order_advice(workload));
  }
}

std::vector<Option> with_build_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"threads", "N", "threads inside one operation (default: all cores)"},
       {"max-memory", "SIZE", "such as 500M or 8G (default: most of what is free)"},
       {"time-limit", "SECONDS", "give up on a diagram after this long"},
       {"reorder", "none|sift|auto", "sift: once, when built; auto: also while building"},
       {"reorder-as", "KIND", "build and sift in this kind, then convert and keep its order"},
       {"save-order", "FILE", "write the final variable order, as --order reads it"}});
  return options;
}

Option data_dir_option() {
  return {"data-dir", "DIR", "the paper's inputs (default: CHAINDD_DATA, else the user's cache)"};
}

std::vector<Option> all_options(const Command& command) {
  std::vector<Option> options = command.options;
  if (command.takes_source()) {
    for (const Parameter& parameter : all_parameters()) {
      options.push_back({parameter.name, parameter.value, parameter.help});
    }
    options.push_back(data_dir_option());
  }
  return options;
}

}  // namespace chaindd::harness
