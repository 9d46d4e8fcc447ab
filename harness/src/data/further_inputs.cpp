#include "data/paper_inputs.hpp"

namespace chaindd::harness {
namespace {

PaperInput feature_model(const std::string& name, const std::string& path, const char* sha256) {
  return {"feature-models/" + name + ".dimacs", "feature_models/dimacs/" + path + ".dimacs", sha256,
          "",
          "https://raw.githubusercontent.com/SoftVarE-Group/feature-model-benchmark/"
          "dcc14fd56a2d45f13289a0ef76d91f880a92f6f6"};
}

PaperInput sequential_circuit(const std::string& name, const char* sha256) {
  return {"iscas89/" + name + ".bench", "iscas89/bench/" + name + ".bench", sha256, "",
          "https://raw.githubusercontent.com/ispras/hdl-benchmarks/"
          "a0c4cfa185f43466c9c66df69b3ba1e2fcfe24f5"};
}

PaperInput epfl_circuit(const std::string& folder, const std::string& name, const char* sha256) {
  return {"epfl/" + name + ".aig", folder + "/" + name + ".aig", sha256, "",
          "https://raw.githubusercontent.com/lsils/benchmarks/"
          "94e25f33b9bcbaa155e20ceedc6f6dc45bdffddf"};
}

}  // namespace

std::vector<PaperInput> further_inputs() {
  return {
      feature_model("berkeleydb", "database/berkeleydb/Hierons2020",
                    "4b03adb92e4a21f62594affec31e76b822988df07a6c56eaeb3e95690b493f53"),
      feature_model("e-shop", "e_commerce/e_shop/Lau2006",
                    "445520178cf06e73354ab6978d2b1211b4ca9f13626c449dd4338fa892537dc4"),
      feature_model("pc-richmond", "hardware/pc-richmond/Sprey2020",
                    "233bbf6053653cb5af967316b9e9f76686dc42908bf256fec88668bf29800683"),
      feature_model("windows-8", "systems_software/windows/Mendonca2009-8",
                    "8cfce2c95141c5d87aa1a1680d8ac158846463ef63c8537f98279f117a9086a5"),
      feature_model("e-agribusiness", "e_commerce/e_agribusiness/Pereira2016",
                    "2d20d1b7a0b4707ff0d76932c6f3faf6bfb025ff43e7ab07b219c95f5a25fb77"),
      feature_model("fiasco", "systems_software/Fiasco/Pett2023-2017-09-26_11-30-56",
                    "4b4824ca2ede455c6d35ccf9bf2a6dab9a79a27740fe95781ef218057541ccef"),
      feature_model("uclibc", "systems_software/uClibc/Kn%C3%BCppel2017",
                    "a1f674aa3365edbeb1261e418346ac76a26b1dbc3eb57dccecf0eee4bb8128f3"),
      feature_model("busybox", "systems_software/BusyBox/Kn%C3%BCppel2017-1.18.0",
                    "41dd3ce2832ea6e96ef672c85ac58f540915fd93fbd3cd36df35431e586f9b92"),
      feature_model("uclinux-base", "systems_software/uCLinux_base/Kn%C3%BCppel2017",
                    "db61e61f0f6cad33d9a29885da965569e1bd7dfe66d0e9c0506f4981f2e639e6"),
      feature_model("uclinux-distribution",
                    "systems_software/uCLinux_distribution/Kn%C3%BCppel2017",
                    "618c3b208dd927a910325365d3068d6cacecd6c16831e86bd1ac87015413f3dc"),
      feature_model("embtoolkit", "systems_software/Embtoolkit/Kn%C3%BCppel2017",
                    "60df77ced526c3da3255fccbef8ff2027d0def7ac648fbceac74934597475e3f"),
      feature_model("financial-services", "finance/FinancialServices01/Nieke2018-2017-09-28",
                    "701053a38d0963c4c42c1e921e9667fb6d590aaf9102f036d1d885db70b856a5"),
      feature_model("ecos-am31", "systems_software/am31_sim/Kn%C3%BCppel2017",
                    "978f6a864441b2095926ad607e1f354d1944ae97ba968de99ffdb0622da68992"),
      feature_model("automotive01", "automotive/automotive01/Kowal2016",
                    "5130e45201215233b5050117d682b23ed4d05b8812d03108f937f38c9b849c8c"),
      feature_model("automotive02", "automotive/automotive2/Kn%C3%BCppel2017-2_1",
                    "80870caebe19aded263a4bc412ea369d98dfe3f43e639c65141edb5db3c7894c"),
      feature_model("cnn-light", "deep_learning/cnn-architecture/Ghamizi2019-light",
                    "d049cb4db98d59ec39305c3fc8e1f6216b1e82ecc62a1646469589f0ffade4e0"),
      sequential_circuit("s27", "371a8b0c81554142b3af7976ac5afd8b6fb858116e472fc419d604f980d1ec73"),
      sequential_circuit("s344",
                         "ec11667e286b0ff62473f8a45c12598d7ce286cd99e3aa0ef3192d61edfdc976"),
      sequential_circuit("s400",
                         "5a48ab314b7a63cc4575a28d644f453bbf23824e9c57cd75fc253ef3e44c3c53"),
      sequential_circuit("s420.1",
                         "68848ed7c46dd7d476da0147ed4bdef9768c580715355c731e06397306ebd1bc"),
      sequential_circuit("s510",
                         "0ca88fa3b5373413a0189f635d003df07872f4d98f51f6a35d27445e308afa75"),
      sequential_circuit("s641",
                         "04c1465546f348d90d1989dac2c8e0581f7d6998342c4b6ac4c3cd71ccd66484"),
      sequential_circuit("s820",
                         "3d2c43c8f1699d014113e79b0b620472928a777b2b0f57252ac73cfac7923f9c"),
      sequential_circuit("s1196",
                         "0d6811ff43a628c528332a36bfd5c47a2df3400224983d45f1b0152fe592414e"),
      epfl_circuit("arithmetic", "adder",
                   "60a28c90dc413ab479e07aba13185ae71ab7ffd3fd256c5e631212ee46170bcd"),
      epfl_circuit("random_control", "arbiter",
                   "0eacc0a97717bbc91f732ce6814bbfcdefa8a0b65b13ade6f002e35d0e585d82"),
      epfl_circuit("random_control", "i2c",
                   "3f6ab413a3f745c87811fa6565d972146f1f4e6ede78fae71fcb16e469b9b213"),
      epfl_circuit("random_control", "mem_ctrl",
                   "390d601836717129b903a5ecc8fd96b41d322d26895d666b303c64b796bd0d1d"),
      epfl_circuit("random_control", "voter",
                   "10ea098f4fca120ba55dd1abd5fab34d6a4df6099c4f411bc8592a27f9caf324"),
  };
}

}  // namespace chaindd::harness
