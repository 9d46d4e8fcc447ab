//! Rust aborts when the system refuses memory. The program expects an exit, as from the C packages.

use std::alloc::{GlobalAlloc, Layout, System};

struct ExitWhenRefused;

#[global_allocator]
static ALLOCATOR: ExitWhenRefused = ExitWhenRefused;

fn needed(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        std::process::exit(1);
    }
    memory
}

// SAFETY: every call is passed on to the system's allocator as it came.
unsafe impl GlobalAlloc for ExitWhenRefused {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        needed(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        needed(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        needed(unsafe { System.realloc(old, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}

/// For work that can panic only because it gets no memory, such as starting threads.
pub fn exit_on_panic<T>(work: impl FnOnce() -> T) -> T {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| std::process::exit(1)));
    let result = work();
    std::panic::set_hook(usual);
    result
}
