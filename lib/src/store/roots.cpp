#include "store/roots.hpp"

#include <algorithm>

namespace chaindd::internal {

Roots::Replacement::Replacement(Roots& roots) : roots_(roots) {
  for (Root& root : roots.pool_) {
    if (root.handles != 0) {
      edges.push_back(root.edge);
      owners_.push_back(&root);
    }
  }
}

// A root that was dropped meanwhile may have been reused, but only for 0, which never changes.
void Roots::Replacement::commit() noexcept {
  roots_.pin_identities();
  ++roots_.epoch_;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (owners_[i]->edge != false_edge) {
      owners_[i]->edge = edges[i];
    }
  }
}

std::uint32_t Roots::identity(Root& root) {
  if (root.identity != 0) {
    return root.identity;
  }
  if (identities_.empty()) {
    decltype(identities_) known;
    for (const Root& other : pool_) {
      if (other.handles != 0 && other.identity != 0) {
        known.emplace(word_of(other.edge), other.identity);
      }
    }
    identities_.swap(known);
  }
  last_identity_ = std::max(last_identity_ + 1, 1U);
  root.identity = identities_.try_emplace(word_of(root.edge), last_identity_).first->second;
  return root.identity;
}

void Roots::pin_identities() noexcept {
  if (identities_.empty()) {
    return;
  }
  for (Root& root : pool_) {
    if (const auto found = identities_.find(word_of(root.edge)); found != identities_.end()) {
      root.identity = found->second;
    }
  }
  identities_.clear();
}

}  // namespace chaindd::internal
