package io.beamscout.internal.cuda;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_T;

import io.beamscout.internal.kernels.BackendException;
import java.lang.foreign.Arena;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasStatus;
import jcuda.runtime.cudaStream_t;

/**
 * Row-major products on a session's stream. cuBLAS is column-major and so sees every matrix
 * transposed: for {@code c = a * b} it is asked for {@code c' = b' * a'}. Its default mode keeps
 * all of float32; TF32 would miss the tolerances.
 */
final class Blas {
    /** A row-major matrix, or the first of a batch that follow each other without a gap. */
    record Matrix(DevicePointer first, int columns, int stride) {
        Matrix(DevicePointer first, int columns) {
            this(first, columns, columns);
        }
    }

    private static final Pointer ZERO = scalar(0);
    private static final Pointer ONE = scalar(1);

    private final Context context;
    private final cublasHandle handle;

    Blas(Session session) {
        context = session.context;
        handle = session.borrow(cublasHandle.class, "cuBLAS", this::createHandle);
        check(JCublas2.cublasSetStream(handle, new cudaStream_t(session.stream())), "cublasSetStream");
    }

    /** Sets {@code c = a * b}. */
    void multiply(int rows, Matrix a, Matrix b, Matrix c) {
        product(rows, a, b, ZERO, c);
    }

    /** Sets {@code c += a * b}. */
    void multiplyAdd(int rows, Matrix a, Matrix b, Matrix c) {
        product(rows, a, b, ONE, c);
    }

    /** Sets {@code c = a * transpose(b)} for each of a batch, where all three have so many rows. */
    void multiplyEachByTranspose(int batch, int rows, Matrix a, Matrix b, Matrix c) {
        products(batch, rows, a, CUBLAS_OP_T, b, ZERO, c);
    }

    /** Sets {@code c += a * b} for each of a batch, where all three have so many rows. */
    void multiplyAddEach(int batch, int rows, Matrix a, Matrix b, Matrix c) {
        products(batch, rows, a, CUBLAS_OP_N, b, ONE, c);
    }

    private cublasHandle createHandle() {
        cublasHandle created = new cublasHandle();
        check(JCublas2.cublasCreate(created), "cublasCreate");
        context.onClose(() -> check(JCublas2.cublasDestroy(created), "cublasDestroy"));
        return created;
    }

    private void product(int rows, Matrix a, Matrix b, Pointer beta, Matrix c) {
        int status = JCublas2.cublasSgemm(
                handle,
                CUBLAS_OP_N,
                CUBLAS_OP_N,
                c.columns,
                rows,
                a.columns,
                ONE,
                b.first,
                b.stride,
                a.first,
                a.stride,
                beta,
                c.first,
                c.stride);
        check(status, "cublasSgemm");
    }

    private void products(int batch, long rows, Matrix a, int operationOnB, Matrix b, Pointer beta, Matrix c) {
        int status = JCublas2.cublasSgemmStridedBatched(
                handle,
                operationOnB,
                CUBLAS_OP_N,
                c.columns,
                (int) rows,
                a.columns,
                ONE,
                b.first,
                b.stride,
                rows * b.stride,
                a.first,
                a.stride,
                rows * a.stride,
                beta,
                c.first,
                c.stride,
                rows * c.stride,
                batch);
        check(status, "cublasSgemmStridedBatched");
    }

    private void check(int status, String call) {
        if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
            String explanation = switch (status) {
                case cublasStatus.CUBLAS_STATUS_ALLOC_FAILED -> DriverErrors.NO_MEMORY;
                case cublasStatus.CUBLAS_STATUS_NOT_INITIALIZED ->
                    "cuBLAS could not start: check with nvidia-smi that the GPU has free memory and that the "
                            + "driver serves CUDA 12";
                default -> "cuBLAS failed: restart the process, and if it fails again use another backend";
            };
            throw context.fail(
                    new BackendException(explanation + " (" + cublasStatus.stringFor(status) + " from " + call + ")."));
        }
    }

    private static Pointer scalar(float value) {
        return Session.pointerTo(Arena.global().allocateFrom(JAVA_FLOAT, value));
    }
}
