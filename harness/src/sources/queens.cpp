#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "sources/source.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

constexpr std::uint64_t largest_board = 100;
constexpr std::uint64_t tiny_board = 10;

/// Variables are numbered row by row, whatever their order.
struct Board {
  unsigned size = 0;
  bool binary = false;

  [[nodiscard]] unsigned row_width() const { return binary ? std::bit_width(size - 1) : size; }

  /// What puts the row's queen in a column.
  [[nodiscard]] Cube square(unsigned row, unsigned column) const {
    const unsigned width = row_width();
    if (!binary) {
      return {{row * width + column, true}};
    }
    Cube bits;
    for (unsigned i = 0; i < width; ++i) {
      bits.push_back({row * width + i, ((column >> (width - 1 - i)) & 1U) != 0});
    }
    return bits;
  }

  [[nodiscard]] std::string picture(const Set& ones) const {
    const auto holds = [&](Literal literal) {
      return std::binary_search(ones.begin(), ones.end(), literal.variable) == literal.value;
    };
    std::string text;
    for (unsigned row = 0; row < size; ++row) {
      text += row == 0 ? "" : "\n";
      for (unsigned column = 0; column < size; ++column) {
        const Cube literals = square(row, column);
        text += std::all_of(literals.begin(), literals.end(), holds) ? 'Q' : '.';
      }
    }
    return text;
  }
};

std::vector<Operand> squares_of_row(Emitter& emit, const Board& board, unsigned row) {
  std::vector<Operand> squares;
  for (unsigned column = 0; column < board.size; ++column) {
    std::vector<Operand> literals;
    for (const Literal literal : board.square(row, column)) {
      const Operand variable = Operand::variable(literal.variable);
      literals.push_back(literal.value ? variable : !variable);
    }
    squares.push_back(emit.conjoin(literals));
  }
  return squares;
}

Operand exactly_one_of(Emitter& emit, const std::vector<Operand>& squares) {
  Operand some = Operand::constant(false);
  Operand one = Operand::constant(false);
  for (std::size_t i = squares.size(); i-- > 0;) {
    one = emit.disjoin({emit.conjoin({squares[i], !some}), emit.conjoin({!squares[i], one})});
    some = emit.disjoin({squares[i], some});
  }
  return one;
}

/// For each square of a row, whether a line through it is free of queens from there down.
struct FreeLines {
  std::vector<Operand> columns;
  std::vector<Operand> diagonals;
  std::vector<Operand> off_diagonals;
};

Program queens_program(const Board& board, bool center_first, bool measure_peak) {
  const unsigned n = board.size;
  const Operand beyond = Operand::constant(true);
  Emitter emit;
  Operand ok = beyond;
  FreeLines below{{n, beyond}, {n, beyond}, {n, beyond}};
  for (unsigned row = n; row-- > 0;) {
    const std::vector<Operand> squares = squares_of_row(emit, board, row);
    std::vector<Operand> terms{exactly_one_of(emit, squares)};
    FreeLines here;
    for (unsigned c = 0; c < n; ++c) {
      const Operand column = below.columns[c];
      const Operand diagonal = c + 1 < n ? below.diagonals[c + 1] : beyond;
      const Operand off_diagonal = c > 0 ? below.off_diagonals[c - 1] : beyond;
      const Operand safe = emit.conjoin({column, diagonal, off_diagonal});
      terms.push_back(!emit.conjoin({squares[c], !safe}));
      here.columns.push_back(emit.conjoin({!squares[c], column}));
      here.diagonals.push_back(emit.conjoin({!squares[c], diagonal}));
      here.off_diagonals.push_back(emit.conjoin({!squares[c], off_diagonal}));
    }
    // While the new row is on top, each term touches one branch of `ok`. Lower in the order, each
    // would pass over all of it, so there the terms are conjoined first.
    if (center_first) {
      terms = {emit.conjoin(terms)};
    }
    terms.insert(terms.begin(), ok);
    ok = emit.conjoin(terms);
    if (measure_peak && row > 0) {
      std::vector<Operand> kept = here.columns;
      kept.insert(kept.end(), here.diagonals.begin() + 1, here.diagonals.end());
      kept.insert(kept.end(), here.off_diagonals.begin(), here.off_diagonals.end() - 1);
      kept.push_back(ok);
      emit.emit(Opcode::peak, kept);
    }
    below = std::move(here);
  }
  return emit.finish({ok});
}

/// The i-th row counted from the center, alternately after and before it.
unsigned center_first_row(unsigned n, unsigned i) {
  const unsigned center = (n - 1) / 2;
  return i % 2 == 1 ? center + (i + 1) / 2 : center - i / 2;
}

Workload load_queens(const std::string& /*argument*/, const Parameters& parameters) {
  const Board board{static_cast<unsigned>(parameters.number("n")),
                    parameters.text("encoding") == "binary"};
  const unsigned width = board.row_width();
  const bool center_first = parameters.text("order") == "center-first";
  Workload workload{.variable_count = std::size_t{board.size} * width,
                    .groups = std::vector<Set>(board.size),
                    .output_names = {"queens"},
                    .recipe = queens_program(board, center_first, parameters.flag("peak")),
                    .describe_solution = [board](const Set& ones) { return board.picture(ones); }};
  for (unsigned row = 0; row < board.size; ++row) {
    for (unsigned i = 0; i < width; ++i) {
      workload.variable_names.push_back(board.binary ? fmt::format("r{}b{}", row, width - 1 - i)
                                                     : fmt::format("r{}c{}", row, i));
      workload.groups[row].push_back(row * width + i);
      if (center_first) {
        workload.order.push_back(center_first_row(board.size, row) * width + i);
      }
    }
  }
  return workload;
}

}  // namespace

Source queens_source() {
  return {.name = "queens",
          .summary = "all ways to place n queens",
          .parameters = {Parameter::number("n", "the side of the board, or the bits of a factor",
                                           largest_board, tiny_board),
                         Parameter::choice("encoding", "of a queen's column or a word's symbol",
                                           {"one-hot", "binary"}),
                         Parameter::flag("peak",
                                         "also measure the peak size: the paper's for queens, and "
                                         "for a script that of its info lines")},
          .load = load_queens,
          .orders = {"center-first", "top-down"},
          .default_order = "top-down"};
}

}  // namespace chaindd::harness
