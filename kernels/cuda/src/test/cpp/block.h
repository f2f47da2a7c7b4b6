// Runs one thread block on the CPU, in the least convenient order that CUDA allows.
#pragma once

namespace standin {

struct Index {
    unsigned x, y;
};

struct Block {
    Index index, grid;
    unsigned threads, sharedBytes;
    void (*kernel)(const char* arguments);
    const char* arguments;
};

// Returns what the block did wrong, or null.
const char* run(const Block& block);

// For the threads of the running block.
void barrier(int line);
const unsigned* exchange(unsigned lanes, unsigned bits);  // returns the bits of each lane of the warp
void fault(const char* reason);

// What the host finds in memory that nothing has written.
constexpr unsigned kNaN = 0x7fc0dead;

}  // namespace standin
