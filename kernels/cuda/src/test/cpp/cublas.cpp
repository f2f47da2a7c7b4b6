// The part of libcublas that the host uses: column-major products, by their definition.
#include "machine.h"

using namespace standin;

namespace {

enum Status { kSuccess = 0, kInvalidValue = 7, kExecutionFailed = 13 };
enum Operation { kAsItIs = 0, kTransposed = 1 };

struct Handle {
    CUstream stream = nullptr;
};

// One of a batch of matrices, after its operation.
struct Operand {
    const float* first;
    int operation, leading;
    long long stride;

    float at(int matrix, long row, long column) const {
        return first[matrix * stride + (operation == kAsItIs ? row + column * leading : column + row * leading)];
    }

    void check(int rows, int columns, int batch) const {
        require(operation == kAsItIs || operation == kTransposed, CUDA_ERROR_INVALID_VALUE, "an unknown operation");
        const long height = operation == kAsItIs ? rows : columns, length = operation == kAsItIs ? columns : rows;
        require(height > 0 && length > 0 && leading >= height, CUDA_ERROR_INVALID_VALUE, "a bad leading dimension");
        const size_t floats = (batch - 1) * stride + (length - 1) * leading + height;
        require(holds(first, kDeviceMemory, floats * sizeof(float)), CUDA_ERROR_INVALID_VALUE, "a matrix out of range");
    }
};

Status blasCall(const char* name, Manner manner, const std::function<void()>& body) {
    const CUresult result = call(name, manner, body);
    return result == CUDA_SUCCESS ? kSuccess : result == CUDA_ERROR_INVALID_VALUE ? kInvalidValue : kExecutionFailed;
}

void multiplyLater(Handle* handle, int m, int n, int k, float alpha, Operand a, Operand b, float beta, float* c,
                   int ldc, long long strideC, int batch) {
    require(holds(handle, kBlasHandle), CUDA_ERROR_INVALID_VALUE, "no such handle");
    a.check(m, k, batch);
    b.check(k, n, batch);
    Operand{c, kAsItIs, ldc, strideC}.check(m, n, batch);
    require(batch == 1 || strideC >= static_cast<long>(ldc) * n, CUDA_ERROR_INVALID_VALUE, "results that overlap");
    enqueue(handle->stream, [=] {
        for (int matrix = 0; matrix < batch; ++matrix) {
            for (long column = 0; column < n; ++column) {
                std::vector<float> sums(m);
                for (int step = 0; step < k; ++step) {
                    const int i = (step + n + batch) % k;  // as in cuBLAS, the order depends on the product's size
                    const float factor = b.at(matrix, i, column);
                    for (int row = 0; row < m; ++row) {
                        sums[row] += a.at(matrix, row, i) * factor;
                    }
                }
                float* results = c + matrix * strideC + column * ldc;
                for (int row = 0; row < m; ++row) {
                    results[row] = alpha * sums[row] + (beta == 0 ? 0 : beta * results[row]);  // 0 means unread
                }
            }
        }
    });
}

}  // namespace

extern "C" {

int cublasCreate_v2(void** handle) {
    return blasCall("cublasCreate", kInContext, [&] { acquire(*handle = new Handle, kBlasHandle); });
}

int cublasDestroy_v2(void* handle) {
    return blasCall("cublasDestroy", kReleasing, [&] {
        release(handle, kBlasHandle);
        delete static_cast<Handle*>(handle);
    });
}

int cublasSetStream_v2(void* handle, CUstream stream) {
    return blasCall("cublasSetStream", kInContext, [&] { static_cast<Handle*>(handle)->stream = stream; });
}

int cublasSgemm_v2(void* handle, int transa, int transb, int m, int n, int k, const float* alpha, const float* a,
                   int lda, const float* b, int ldb, const float* beta, float* c, int ldc) {
    return blasCall("cublasSgemm", kInContext, [&] {
        multiplyLater(static_cast<Handle*>(handle), m, n, k, *alpha, {a, transa, lda, 0}, {b, transb, ldb, 0}, *beta, c,
                      ldc, 0, 1);
    });
}

int cublasSgemmStridedBatched(void* handle, int transa, int transb, int m, int n, int k, const float* alpha,
                              const float* a, int lda, long long strideA, const float* b, int ldb, long long strideB,
                              const float* beta, float* c, int ldc, long long strideC, int batch) {
    return blasCall("cublasSgemmStridedBatched", kInContext, [&] {
        multiplyLater(static_cast<Handle*>(handle), m, n, k, *alpha, {a, transa, lda, strideA},
                      {b, transb, ldb, strideB}, *beta, c, ldc, strideC, batch);
    });
}
}
