#pragma once

#include <algorithm>
#include <chaindd/diagram.hpp>
#include <cstddef>

#include "support/io.hpp"
#include "words/word_code.hpp"

namespace chaindd::harness {

/// The paper's method: each node of the trie is the OR of (selector AND child).
Program trie_program(const Words& words, const WordCode& code);

/// The same function as a ZDD, written down node by node.
Diagram trie_diagram(const Words& words, const WordCode& code);

/// Walks the words' trie depth first, without building it. `end_word(depth)` says that a word ends
/// in the open node at that depth, before any of its children. `close_child(depth, code)` says that
/// the open node at depth + 1 is complete, and is the child for that symbol.
template <class EndWord, class CloseChild>
void walk_trie(const Words& words, const WordCode& code, EndWord end_word, CloseChild close_child) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    end_word(word->size());
    const auto next = word + 1;
    const auto shared_end =
        next == words.end()
            ? word->begin()
            : std::mismatch(word->begin(), word->end(), next->begin(), next->end()).first;
    for (auto symbol = word->end(); symbol != shared_end;) {
      --symbol;
      close_child(static_cast<std::size_t>(symbol - word->begin()), code.code_of(*symbol));
    }
  }
}

}  // namespace chaindd::harness
