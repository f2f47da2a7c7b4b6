package io.beamscout.internal.cuda;

import io.beamscout.internal.kernels.BackendException;
import jcuda.driver.CUresult;

/** Turns the driver's return codes into a sentence with the remedy. */
final class DriverErrors {
    static final String NO_MEMORY =
            "The GPU has too little free memory: stop other work on it (nvidia-smi lists it) or use the cpu backend";

    private DriverErrors() {}

    static void check(int result, String call) {
        if (result != CUresult.CUDA_SUCCESS) {
            throw failure(result, call);
        }
    }

    static BackendException failure(int result, String call) {
        String name = CUresult.stringFor(result);
        String code = name.startsWith("CUDA_") ? name : "error " + result; // drivers are newer than JCuda
        return new BackendException(explain(result, call) + " (" + code + " from " + call + ").");
    }

    private static String explain(int result, String call) {
        return switch (result) {
            case CUresult.CUDA_ERROR_NO_DEVICE ->
                "The NVIDIA driver sees no GPU: check nvidia-smi and CUDA_VISIBLE_DEVICES";
            case CUresult.CUDA_ERROR_STUB_LIBRARY ->
                "The libcuda that loaded is the toolkit's stub: install the driver and take the stubs folder off "
                        + "LD_LIBRARY_PATH";
            case CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH, CUresult.CUDA_ERROR_COMPAT_NOT_SUPPORTED_ON_DEVICE ->
                "The NVIDIA driver's library does not match its kernel module: reboot, or install the driver again";
            case CUresult.CUDA_ERROR_DEVICE_UNAVAILABLE ->
                "Another process has the GPU to itself: stop it, or choose another GPU with CUDA_VISIBLE_DEVICES";
            case CUresult.CUDA_ERROR_UNSUPPORTED_PTX_VERSION ->
                "The kernels' PTX is newer than the NVIDIA driver: update the driver, and report this";
            case CUresult.CUDA_ERROR_INVALID_PTX, CUresult.CUDA_ERROR_NO_BINARY_FOR_GPU ->
                "The NVIDIA driver cannot compile the kernels for this GPU: set CUDA_HOME to a toolkit of the "
                        + "version that nvidia-smi shows and build again";
            case CUresult.CUDA_ERROR_JIT_COMPILER_NOT_FOUND, CUresult.CUDA_ERROR_JIT_COMPILATION_DISABLED ->
                "The NVIDIA driver's PTX compiler is missing or switched off: install the whole driver, and unset "
                        + "CUDA_DISABLE_PTX_JIT and CUDA_DISABLE_JIT";
            case CUresult.CUDA_ERROR_OUT_OF_MEMORY ->
                call.equals("cuMemHostAlloc")
                        ? "The NVIDIA driver cannot pin its buffers: free some memory on the host or use the cpu backend"
                        : NO_MEMORY;
            case CUresult.CUDA_ERROR_LAUNCH_TIMEOUT ->
                "The display's watchdog stopped a kernel: restart the process with smaller batches, or on a GPU that "
                        + "drives no screen";
            case CUresult.CUDA_ERROR_LAUNCH_FAILED,
                    CUresult.CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES,
                    CUresult.CUDA_ERROR_ILLEGAL_ADDRESS,
                    CUresult.CUDA_ERROR_MISALIGNED_ADDRESS,
                    CUresult.CUDA_ERROR_ILLEGAL_INSTRUCTION ->
                "A kernel failed on the GPU: restart the process, and if it fails again use the cpu backend and "
                        + "report this";
            default -> "The NVIDIA driver failed: check the GPU with nvidia-smi and restart the process";
        };
    }
}
