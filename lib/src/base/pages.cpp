#include "base/pages.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

namespace chaindd::internal {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

constexpr bool is_mapped(std::size_t bytes) { return bytes > huge_page / 4; }

constexpr std::size_t rounded(std::size_t bytes) {
  return is_mapped(bytes) ? (bytes + huge_page - 1) / huge_page * huge_page : bytes;
}

// The kernel uses a huge page only at an address that is a multiple of its size.
void* map_aligned(std::size_t bytes) {
  void* const mapped =
      mmap(nullptr, bytes + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
    return nullptr;
  }
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapped) % huge_page;
  char* const start = static_cast<char*>(mapped) + lead;
  if (lead != 0) {
    munmap(mapped, lead);
  }
  munmap(start + bytes, huge_page - lead);
#ifdef MADV_HUGEPAGE
  madvise(start, bytes, MADV_HUGEPAGE);
#endif
  return start;
}

void release(void* data, std::size_t bytes) {
  if (is_mapped(bytes)) {
    munmap(data, bytes);
  } else {
    std::free(data);
  }
}

// ThreadSanitizer cannot follow mremap, so there memory grows by a copy. Either way it moves only
// while no other thread uses it, and the copy's reads and writes let the sanitizer check just that.
#if defined(MREMAP_FIXED) && !defined(__SANITIZE_THREAD__)
constexpr bool can_remap = true;

// An aligned target keeps the huge pages whole, but for a moment takes address space of its own.
// Where that is short, the kernel picks the address.
void* remapped(void* data, std::size_t old_bytes, std::size_t bytes, bool has_room_to_spare) {
  if (void* const target = has_room_to_spare ? map_aligned(bytes) : nullptr) {
    if (mremap(data, old_bytes, bytes, MREMAP_MAYMOVE | MREMAP_FIXED, target) == target) {
      return target;
    }
    munmap(target, bytes);
  }
  void* const moved = mremap(data, old_bytes, bytes, MREMAP_MAYMOVE);
  return moved != MAP_FAILED ? moved : nullptr;  // NOLINT(performance-no-int-to-ptr)
}
#else
constexpr bool can_remap = false;

void* remapped(void* /*data*/, std::size_t /*old_bytes*/, std::size_t /*bytes*/, bool /*room*/) {
  return nullptr;
}
#endif

void* enlarged(void* data, std::size_t old_bytes, std::size_t bytes, bool has_room_to_spare) {
  if (!is_mapped(bytes)) {
    return std::realloc(data, bytes);
  }
  if (can_remap && is_mapped(old_bytes)) {
    return remapped(data, old_bytes, bytes, has_room_to_spare);
  }
  void* const target = map_aligned(bytes);
  if (target != nullptr && data != nullptr) {
    std::memcpy(target, data, old_bytes);
    release(data, old_bytes);
  }
  return target;
}

}  // namespace

void Pages::grow(std::size_t bytes) {
  if (bytes <= bytes_) {
    return;
  }
  bytes = rounded(bytes);
  budget_->charge(bytes - bytes_);
  void* const data = enlarged(data_, bytes_, bytes, budget_->available() >= bytes_);
  if (data == nullptr) {
    budget_->refund(bytes - bytes_);
    throw std::bad_alloc();
  }
  data_ = data;
  bytes_ = bytes;
}

void Pages::grow_amortised(std::size_t bytes) {
  const std::size_t spare = is_mapped(bytes_) ? bytes_ / 8 : std::max<std::size_t>(bytes_, 256);
  grow(std::max(bytes, bytes_ + std::min(spare, budget_->available() / 4)));
}

void Pages::shrink(std::size_t bytes) noexcept {
  if (bytes == 0) {
    release(std::exchange(data_, nullptr), bytes_);
    budget_->refund(std::exchange(bytes_, 0));
    return;
  }
  const std::size_t kept = rounded(std::max(bytes, huge_page));
  if (kept < bytes_) {
    munmap(static_cast<char*>(data_) + kept, bytes_ - kept);
    budget_->refund(bytes_ - kept);
    bytes_ = kept;
  }
}

}  // namespace chaindd::internal
