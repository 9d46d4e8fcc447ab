#include "data/paper_inputs.hpp"

#include <algorithm>

#include "support/io.hpp"

namespace chaindd::harness {
namespace {

std::vector<PaperInput> own_inputs() {
  return {
      {"words.list", "benchmarks/dictionary/words.list",
       "69d1a74371b98676d3312727115b13fefaf57d561561b6ee347d13b1eea0d0c9"},
      {"iscas85/c1355.isc", "benchmarks/iscas85/isc/c1355.isc",
       "c3b18035e69df6dc8a4508203eb9420a11020366f22185fcf4c4c0d0e8a40f7f"},
      {"iscas85/c17.isc", "benchmarks/iscas85/isc/c17.isc",
       "5f46f4ae77389b9e1b76c343d4866549aca57ac26a80cc0e52ccdec257c874c2"},
      {"iscas85/c1908.isc", "benchmarks/iscas85/isc/c1908.isc",
       "f65ee71cbcd83c588b1317fc35513c13cbadbf2b9835566436f626af07f7fbb2"},
      {"iscas85/c2670.isc", "benchmarks/iscas85/isc/c2670.isc",
       "d91cf0d81b5df43ed41fc3adf2953cb7efac500e18d2374efdf30a54f9bcc9ab"},
      {"iscas85/c3540.isc", "benchmarks/iscas85/isc/c3540.isc",
       "1b3d6cf2c21570cf689c93dcc9074ac09433e517ca7ab5a8e18191bbc2e4db45"},
      {"iscas85/c432.isc", "benchmarks/iscas85/isc/c432.isc",
       "436983d3d1b15edc2c2084c31fb8db3115a262f92cdf9ee3b22696cf71d284dc"},
      {"iscas85/c499.isc", "benchmarks/iscas85/isc/c499.isc",
       "e894a3c2610e77382fd611a816f8e1b2178de711010ba9a5b0805928a6aead7a"},
      {"iscas85/c5315.isc", "benchmarks/iscas85/isc/c5315.isc",
       "d6618255ec453a9a7d61cd44dba6b34e1836d934b3a6d8d802314d1cdf8331e0"},
      {"iscas85/c6288.isc", "benchmarks/iscas85/isc/c6288.isc",
       "39990fe5dd426da59fce3ecec751bf3737b60e98f6a4632aaa5bcaac62706778"},
      {"iscas85/c7552.isc", "benchmarks/iscas85/isc/c7552.isc",
       "2ea86fb1024a92b4d05b0154b906d9b15741d4d27278387ad8307b010a983778"},
      {"iscas85/c880.isc", "benchmarks/iscas85/isc/c880.isc",
       "38472dbe08e0212e1f6fd97d0b026c6af2bf2f8201ed01550825168dcf36e0fe"},
      {"iscas85/c7552.order", "benchmarks/iscas85/iscnet.py",
       "105aa78a42106f4df2be1053eaf4dcf1912a392502d9afd262bad288526b7e3d",
       "d01ed8c77e5fb205eb9d2ecd95de00e4e1fbe62f9055309d65cd9e7a8d011308"},
  };
}

}  // namespace

const std::vector<PaperInput>& paper_inputs() {
  static const std::vector<PaperInput> inputs = [] {
    std::vector<PaperInput> all = own_inputs();
    std::ranges::move(further_inputs(), std::back_inserter(all));
    return all;
  }();
  return inputs;
}

bool is_paper_input(std::string_view path) {
  return path == password_list ||
         std::any_of(paper_inputs().begin(), paper_inputs().end(),
                     [&](const PaperInput& input) { return input.file == path; });
}

std::string order_in_script(std::string_view script) {
  const std::size_t start = script.find('[', script.find("reversedList"));
  if (start == std::string_view::npos) {
    return {};
  }
  std::string order;
  for (const std::string_view name : tokens_of(before(script.substr(start + 1), ']'), ",")) {
    order += std::string(name) + '\n';
  }
  return order;
}

}  // namespace chaindd::harness
