#include "store/roots.hpp"

#include <algorithm>

namespace chaindd::detail {

std::uint32_t Roots::identity(Root& root) {
  if (root.identity != 0) {
    return root.identity;
  }
  if (identities_.empty()) {
    decltype(identities_) known;
    for (const Root& other : pool_) {
      if (other.handles != 0 && other.identity != 0) {
        known.emplace(other.ref, other.identity);
      }
    }
    identities_.swap(known);
  }
  last_identity_ = std::max(last_identity_ + 1, 1U);
  root.identity = identities_.try_emplace(root.ref, last_identity_).first->second;
  return root.identity;
}

void Roots::pin_identities() noexcept {
  if (identities_.empty()) {
    return;
  }
  for (Root& root : pool_) {
    if (const auto found = identities_.find(root.ref); found != identities_.end()) {
      root.identity = found->second;
    }
  }
  identities_.clear();
}

}  // namespace chaindd::detail
