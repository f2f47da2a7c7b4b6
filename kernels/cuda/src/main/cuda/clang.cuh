// What the kernels use of NVIDIA's headers and device library, for a clang that has neither.
#pragma once

#define __device__ __attribute__((device, always_inline))
#define __global__ __attribute__((global))
#define __shared__ __attribute__((shared))
#define __forceinline__ inline
#define __launch_bounds__(...) __attribute__((launch_bounds(__VA_ARGS__)))
#define INFINITY __builtin_inff()

#include <__clang_cuda_builtin_vars.h>

struct alignas(16) float4 {
    float x, y, z, w;
};

__device__ inline int min(int a, int b) { return a < b ? a : b; }
__device__ inline float fabsf(float x) { return __builtin_fabsf(x); }
__device__ inline float fminf(float a, float b) { return __builtin_fminf(a, b); }
__device__ inline float fmaxf(float a, float b) { return __builtin_fmaxf(a, b); }
__device__ inline float fmaf(float a, float b, float c) { return __builtin_fmaf(a, b, c); }
__device__ inline float rsqrtf(float x) { return __nvvm_rsqrt_approx_f(x); }

// CUDA's __expf and __logf: one instruction and a rounded product.
__device__ inline float expf(float x) { return __nvvm_ex2_approx_f(x * 1.44269504f); }
__device__ inline float logf(float x) { return __nvvm_lg2_approx_f(x) * 0.693147181f; }

__device__ inline float __ldg(const float* address) { return __nvvm_ldg_f(address); }

__device__ inline float4 __ldg(const float4* address) {
    using Vector = float __attribute__((ext_vector_type(4)));
    const Vector v = __nvvm_ldg_f4(reinterpret_cast<const Vector*>(address));
    return {v.x, v.y, v.z, v.w};
}

__device__ inline int atomicAdd(int* address, int value) { return __nvvm_atom_add_gen_i(address, value); }

__device__ inline float __shfl_xor_sync(unsigned lanes, float value, int distance) {
    constexpr int kLastLane = 31;
    return __nvvm_shfl_sync_bfly_f32(lanes, value, distance, kLastLane);
}

__device__ inline unsigned __ballot_sync(unsigned lanes, bool vote) { return __nvvm_vote_ballot_sync(lanes, vote); }
