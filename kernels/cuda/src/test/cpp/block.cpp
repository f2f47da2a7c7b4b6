// Each thread is a fiber. Between barriers the warps run one at a time, each all the way to the
// barrier, so a missing barrier lets one warp see the others either finished or not begun. The
// order of warps, and of lanes within them, is shuffled anew at each barrier.
#include <sanitizer/asan_interface.h>

#include <algorithm>

#include "language.h"

standin::Index threadIdx, blockIdx, blockDim, gridDim;
float4 sharedMemory[256 * 1024 / sizeof(float4)];

// swapcontext makes a system call, and a pass switches some 100,000 times.
extern "C" void switchStack(void** from, void* to);
asm(R"(
    .pushsection .text
switchStack:
    push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
    mov %rsp, (%rdi)
    mov %rsi, %rsp
    pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
    ret
    .popsection
)");

namespace standin {
namespace {

constexpr unsigned kLanes = 32;
constexpr unsigned kMaxThreads = 1024;
constexpr int kSavedRegisters = 6;
constexpr int kStackWords = 8192 + 40;  // not a power of two, or all stacks share a cache set

// A thread at a barrier has the barrier's line.
enum Place { kStart = -3, kExchange = -2, kEnd = -1 };

struct Thread {
    void* stack;
    int place;
    unsigned lanes, bits;
} threads[kMaxThreads];

alignas(16) void* stacks[kMaxThreads][kStackWords];
void* scheduler;
const Block* current;
const char* firstFault;
unsigned exchanged[kLanes];

unsigned turns[kLanes];
unsigned turnsLeft;

void shuffle(unsigned* order, unsigned count) {
    static uint64_t seed = 1;  // fixed, so that a failure repeats
    for (unsigned i = 0; i < count; ++i) {
        seed = seed * 6364136223846793005 + 1442695040888963407;
        order[i] = i;
        std::swap(order[i], order[(seed >> 32) * (i + 1) >> 32]);
    }
}

void passTurn(void** from) {
    if (turnsLeft == 0) {
        return switchStack(from, scheduler);
    }
    threadIdx.x = turns[--turnsLeft];
    switchStack(from, threads[threadIdx.x].stack);
}

void waitAt(int place) {
    threads[threadIdx.x].place = place;
    passTurn(&threads[threadIdx.x].stack);
}

void threadMain() {
    current->kernel(current->arguments);
    waitAt(kEnd);
}

void runToBarrier(unsigned warp) {
    const unsigned first = warp * kLanes;
    const unsigned count = std::min(kLanes, blockDim.x - first);
    unsigned order[kLanes];
    shuffle(order, count);
    for (unsigned ready = ~0u; ready != 0 && !firstFault;) {
        for (unsigned i = 0; i < count; ++i) {
            if (ready >> order[i] & 1) {
                turns[turnsLeft++] = first + order[i];
            }
        }
        passTurn(&scheduler);

        ready = 0;
        unsigned namedByAll = ~0u, namedByAny = 0;
        for (unsigned lane = 0; lane < count; ++lane) {
            if (const Thread& thread = threads[first + lane]; thread.place == kExchange) {
                ready |= 1u << lane;
                namedByAll &= thread.lanes;
                namedByAny |= thread.lanes;
                exchanged[lane] = thread.bits;
            }
        }
        if (ready != 0 && (namedByAll != ready || namedByAny != ready) && !firstFault) {
            firstFault = "a shuffle whose mask is not the lanes that take part";
        }
    }
}

}  // namespace

const char* run(const Block& block) {
    if (firstFault) {
        ASAN_UNPOISON_MEMORY_REGION(stacks, sizeof stacks);  // of the frames that were abandoned
    }
    current = &block;
    firstFault = nullptr;
    turnsLeft = 0;
    blockIdx = block.index;
    gridDim = block.grid;
    blockDim = {block.threads, 1};

    static unsigned usable = sizeof sharedMemory;
    if (block.sharedBytes < usable) {
        ASAN_POISON_MEMORY_REGION(reinterpret_cast<char*>(sharedMemory) + block.sharedBytes,
                                  usable - block.sharedBytes);
    }
    usable = block.sharedBytes;
    ASAN_UNPOISON_MEMORY_REGION(sharedMemory, usable);
    std::fill_n(reinterpret_cast<unsigned*>(sharedMemory), usable / sizeof kNaN, kNaN);

    for (unsigned i = 0; i < block.threads; ++i) {
        void** entry = stacks[i] + kStackWords - 2;  // aligned as after a call
        *entry = reinterpret_cast<void*>(threadMain);
        threads[i] = {entry - kSavedRegisters, kStart, 0, 0};
    }
    const unsigned warps = (block.threads + kLanes - 1) / kLanes;
    while (threads[0].place != kEnd && !firstFault) {
        unsigned order[kMaxThreads / kLanes];
        shuffle(order, warps);
        std::for_each(order, order + warps, runToBarrier);
        const auto isElsewhere = [](const Thread& thread) { return thread.place != threads[0].place; };
        if (!firstFault && std::any_of(threads, threads + block.threads, isElsewhere)) {
            firstFault = "a barrier that only some threads reach";
        }
    }
    return firstFault;
}

void barrier(int line) { waitAt(line); }

const unsigned* exchange(unsigned lanes, unsigned bits) {
    threads[threadIdx.x].lanes = lanes;
    threads[threadIdx.x].bits = bits;
    waitAt(kExchange);
    return exchanged;
}

void fault(const char* reason) {
    firstFault = reason;
    switchStack(&threads[threadIdx.x].stack, scheduler);
}

}  // namespace standin
