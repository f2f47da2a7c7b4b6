// The model as the host hands it over. Layout.java is the other side of this file.
#pragma once

constexpr float kNormEpsilon = 1e-5f;

// Every kernel takes this by value, so its fields are constants that cost no register.
struct Model {
    const float* weights;  // for each pair, the mean network and then the variance network
    int lastPair;

    int beams, channels, blocks;
    int width, hidden;  // padded with zero weights to whole warps

    // Offsets in floats. A matrix is [inputs][outputs], and its bias is one more row.
    int embed, location, cls, head, sparseProject, sparseExpand, firstBlock, networkSize;  // within a network
    int project, expand, contract, blockSize;                                              // within a block

    float rsrpOffsetDb, rsrpScaleDb, rsrpFloorDb, varianceFloor;

    __device__ int tokens() const { return channels + 2; }

    // Weights go by offset, which takes one register where a pointer takes two. Without __ldg,
    // Pascal does not cache them in L1.
    __device__ float weight(int offset) const { return __ldg(weights + offset); }
    __device__ float4 fourWeights(int offset) const { return __ldg(reinterpret_cast<const float4*>(weights + offset)); }
};

__device__ inline float relu(float x) { return fmaxf(x, 0.0f); }

// ln(1 + x) for x from 0 to 1, as the series of 2 atanh(s). With s at most 1/3, seven terms fill a
// float. The hardware's logarithm would lose a small x, and clang has no log1pf for a GPU.
__device__ inline float logOnePlus(float x) {
    const float s = x / (2 + x);
    float sum = 0;
#pragma unroll
    for (int power = 13; power >= 1; power -= 2) {
        sum = fmaf(sum, s * s, 2.0f / power);
    }
    return s * sum;
}

// ln(1 + e^x), in a form that cannot overflow.
__device__ inline float softplus(float x) { return relu(x) + logOnePlus(expf(-fabsf(x))); }

// One folded network.
struct Network {
    const Model& model;
    int first;

    __device__ float channel(int token, float level, bool probed) const {
        const float4 embed = model.fourWeights(first + model.embed + 4 * token);
        return relu(embed.x * level + (probed ? embed.y : 0.0f) + embed.z);
    }

    __device__ float location(int beam, float x, float y) const {
        const int column = first + model.location + beam;
        return x * model.weight(column) + y * model.weight(column + model.width) +
               model.weight(column + 2 * model.width);
    }

    __device__ float cls(int beam) const { return model.weight(first + model.cls + beam); }

    __device__ float head(int token) const { return model.weight(first + model.head + token); }

    __device__ int block(int index) const { return first + model.firstBlock + index * model.blockSize; }
};
