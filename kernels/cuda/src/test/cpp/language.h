// As much of CUDA C++ as the kernels use, for g++.
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "block.h"

#define __device__
#define __global__
#define __shared__
#define __forceinline__ inline
#define __launch_bounds__(...)

struct alignas(16) float4 {
    float x, y, z, w;
};

extern standin::Index threadIdx, blockIdx, blockDim, gridDim;

inline int min(int a, int b) { return a < b ? a : b; }
inline float rsqrtf(float x) { return 1 / sqrtf(x); }

// As in clang.cuh, which rounds more than NVIDIA's library does.
#define expf(x) exp2f(1.44269504f * (x))
#define logf(x) (0.693147181f * log2f(x))

template <class T>
T __ldg(const T* address) {
    if (reinterpret_cast<uintptr_t>(address) % sizeof(T) != 0) {
        standin::fault("a misaligned load");
    }
    return *address;
}

// Only one thread runs at a time.
inline int atomicAdd(int* address, int value) { return (*address += value) - value; }

inline void __syncthreads(int line = __builtin_LINE()) { standin::barrier(line); }

inline float __shfl_xor_sync(unsigned lanes, float value, int distance) {
    const unsigned source = threadIdx.x % 32 ^ distance;
    if ((lanes >> source & 1) == 0) {
        standin::fault("a shuffle from a lane outside its mask");
    }
    unsigned bits;
    memcpy(&bits, &value, sizeof bits);
    memcpy(&value, standin::exchange(lanes, bits) + source, sizeof value);
    return value;
}

inline unsigned __ballot_sync(unsigned lanes, bool vote) {
    const unsigned* votes = standin::exchange(lanes, vote);
    unsigned ballot = 0;
    for (int lane = 0; lane < 32; ++lane) {
        ballot |= votes[lane] << lane;
    }
    return ballot & lanes;
}
