package io.beamscout.internal.cuda;

import static io.beamscout.internal.cuda.DriverErrors.check;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.beamscout.internal.kernels.BackendException;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/**
 * The first GPU that CUDA_VISIBLE_DEVICES leaves visible, with kernels that suit it. It holds
 * nothing that needs freeing.
 *
 * @param sharedBytes the most shared memory that a block may ask for
 */
record Gpu(CUdevice device, String description, int multiprocessors, int sharedBytes, Ptx ptx) {
    /** Every card gives a block this much without being asked. */
    static final int DEFAULT_SHARED_BYTES = 48 * 1024;

    /** JCuda calls cuDevicePrimaryCtxRelease_v2, and a symbol that the driver lacks ends the process. */
    private static final int OLDEST_DRIVER = 11_000;

    static Gpu find() {
        NativeLibrary.requireNatives(); // first, or a Jetson's owner would be sent to install a compiler
        Ptx packed = Ptx.packed();
        NativeLibrary.DRIVER.load();
        check(JCudaDriver.cuInit(0), "cuInit");
        int[] version = new int[1];
        check(JCudaDriver.cuDriverGetVersion(version), "cuDriverGetVersion");
        if (version[0] < OLDEST_DRIVER) {
            throw new BackendException("The NVIDIA driver is older than CUDA 11: update it.");
        }
        int[] count = new int[1];
        check(JCudaDriver.cuDeviceGetCount(count), "cuDeviceGetCount");
        if (count[0] == 0) {
            throw DriverErrors.failure(CUresult.CUDA_ERROR_NO_DEVICE, "cuDeviceGetCount");
        }
        CUdevice device = new CUdevice();
        check(JCudaDriver.cuDeviceGet(device, 0), "cuDeviceGet");

        int capability = 10 * attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
                + attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
        Ptx ptx = packed.suitedTo(version[0], capability);
        String description =
                name(device) + ", sm_" + capability + ", CUDA " + Ptx.cudaVersion(version[0]) + ", " + ptx.label();
        int optIn = attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK_OPTIN);
        int multiprocessors = attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT);
        return new Gpu(device, description, multiprocessors, Math.max(optIn, DEFAULT_SHARED_BYTES), ptx);
    }

    private static String name(CUdevice device) {
        byte[] name = new byte[256];
        check(JCudaDriver.cuDeviceGetName(name, name.length, device), "cuDeviceGetName");
        return new String(name, US_ASCII).split("\0", 2)[0];
    }

    private static int attribute(CUdevice device, int attribute) {
        int[] value = new int[1];
        check(JCudaDriver.cuDeviceGetAttribute(value, attribute, device), "cuDeviceGetAttribute");
        return value[0];
    }
}
