#include "rows/saved_orders.hpp"

#include <filesystem>
#include <map>

#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {

void save_orders(const std::vector<Row>& rows, const Results& results, const std::string& folder) {
  std::map<std::string, std::vector<std::size_t>> candidates;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (results[i] && results[i]->cells.has(field::final_order)) {
      candidates[rows[i].options.save_order].push_back(i);
    }
  }
  for (const auto& [path, indices] : candidates) {
    std::size_t best = indices.front();
    bool orders_differ = false;
    for (const std::size_t i : indices) {
      const Cells& cells = results[i]->cells;
      orders_differ |=
          cells.text(field::final_order) != results[best]->cells.text(field::final_order);
      best = cells[field::nodes] < results[best]->cells[field::nodes] ? i : best;
    }
    write_file(std::filesystem::path(folder) / path, results[best]->cells.text(field::final_order));
    if (orders_differ) {
      note(path + " has the order of the smallest diagram: " + rows[best].label());
    }
  }
}

}  // namespace chaindd::harness
