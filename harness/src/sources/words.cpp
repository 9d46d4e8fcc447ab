#include "sources/source.hpp"
#include "support/io.hpp"
#include "support/note.hpp"
#include "words/trie.hpp"

namespace chaindd::harness {
namespace {

Workload encode_words(const Words& words, const Parameters& parameters) {
  const WordCode code(words, parameters.text("encoding") == "binary",
                      parameters.text("alphabet") == "ascii");
  Workload workload{
      .variable_count = code.variable_count(),
      .groups = std::vector<Set>(code.length()),
      .output_names = {"words"},
      .describe_solution = [code](const Set& ones) { return code.decode(ones); },
      .facts = {{"words", words.size()}, {"radix", code.null() + 1}, {"length", code.length()}}};
  for (std::size_t position = 0; position < code.length(); ++position) {
    for (std::size_t i = 0; i < code.width(); ++i) {
      workload.variable_names.push_back(code.variable_name(position, i));
      workload.groups[position].push_back(code.variable(position, i));
    }
  }
  if (parameters.text("method") == "direct") {
    workload.recipe = trie_diagram(words, code);
  } else {
    workload.recipe = trie_program(words, code);
  }
  return workload;
}

Workload load_words(const std::string& path, const Parameters& parameters) {
  const Text text = read_text(path, note);
  const Words words = read_word_list(text, parameters.text("alphabet") == "ascii");
  try {
    return encode_words(words, parameters);
  } catch (const InputError& error) {
    throw InputError(text.name + ": " + error.what());
  }
}

}  // namespace

Source words_source() {
  return {.name = "words",
          .argument = "FILE",
          .summary = "a list with one word a line",
          .parameters = {Parameter::choice("encoding", "of a symbol", {"one-hot", "binary"}),
                         Parameter::choice("alphabet",
                                           "the symbols that occur in the words, or all 128",
                                           {"compact", "ascii"}),
                         Parameter::choice("method",
                                           "build words by the paper's operations, or without",
                                           {"trie", "direct"})},
          .load = load_words};
}

}  // namespace chaindd::harness
