#include "formats/reader.hpp"

#include <numeric>

#include "formats/order_file.hpp"
#include "input/names.hpp"
#include "input/tokens.hpp"
#include "support/input_error.hpp"

namespace chaindd::harness {

std::vector<std::string> variable_names_of(const Workload& workload) {
  return workload.variable_names.empty() ? numbered_names("x", workload.variable_count)
                                         : workload.variable_names;
}

std::vector<Variable> order_of(const Workload& workload) {
  std::vector<Variable> order = workload.order;
  if (order.empty()) {
    order.resize(workload.variable_count);
    std::iota(order.begin(), order.end(), 0);
  }
  return order;
}

void apply_order(Workload& workload, const ReadOptions& options) {
  const std::string keyword = lower_case(options.order);
  if (keyword == "fanin") {
    throw InputError("--order fanin needs a circuit; give 'file' or the path of an order file");
  }
  if (!keyword.empty() && keyword != "file") {
    workload.order =
        read_order(read_text(options.order, options.notes), variable_names_of(workload));
    workload.groups.clear();  // The new order may tear them apart.
  }
}

}  // namespace chaindd::harness
