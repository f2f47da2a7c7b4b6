package io.beamscout.internal.cuda;

import io.beamscout.internal.kernels.BackendException;
import java.lang.invoke.MethodHandles;
import java.util.Set;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import org.jspecify.annotations.Nullable;

/** One of NVIDIA's libraries. JCuda links to it while a class initialises, and says little of use if it cannot. */
final class NativeLibrary {
    static final NativeLibrary DRIVER = new NativeLibrary(
            JCudaDriver.class,
            "libcuda.so.1",
            "No NVIDIA driver was found: install one, or start the container with '--gpus all'.");
    static final NativeLibrary CUBLAS = new NativeLibrary(
            JCublas2.class,
            "libcublas.so.12",
            "cuBLAS 12 was not found: install it, and put the folder of libcublas.so.12 on LD_LIBRARY_PATH.");

    private static final String WINDOWS_SAYS_MISSING = "Can't find dependent libraries";

    private final Class<?> binding;
    private final String file;
    private final String whenMissing;

    /** A class gets one attempt to initialise, and only that one tells why it failed. */
    private @Nullable Throwable failure;

    private NativeLibrary(Class<?> binding, String file, String whenMissing) {
        this.binding = binding;
        this.file = file;
        this.whenMissing = whenMissing;
    }

    static void requireNatives() {
        requireNatives(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    static void requireNatives(String system, String processor) {
        if (system.equals("Linux") && processor.equals("aarch64")) {
            throw new BackendException(
                    "JCuda has natives for x86-64 only, so cuda and cublas do not run on 64-bit ARM, "
                            + "such as Jetson and Grace: use the cpu backend, or tornado to reach the GPU.");
        }
        if (!system.matches("Linux|Windows.*") || !Set.of("amd64", "x86_64").contains(processor)) {
            throw new BackendException("JCuda runs on Linux and Windows on x86-64, not on " + system + " on "
                    + processor + ": use the cpu backend.");
        }
    }

    synchronized void load() {
        requireNatives();
        if (failure == null) {
            try {
                MethodHandles.lookup().ensureInitialized(binding);
                return;
            } catch (LinkageError | IllegalAccessException e) {
                failure = e;
            }
        }
        String words = failure.toString();
        throw new BackendException(
                words.contains(file) || words.contains(WINDOWS_SAYS_MISSING)
                        ? whenMissing
                        : "JCuda's own library did not load from " + System.getProperty("java.io.tmpdir")
                                + ": set java.io.tmpdir to an empty folder that allows writing and executing.",
                failure);
    }
}
