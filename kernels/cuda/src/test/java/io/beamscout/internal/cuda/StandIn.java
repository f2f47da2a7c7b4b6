package io.beamscout.internal.cuda;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Puts the stand-in libraries under JCuda, and fails a test that leaves a leak or a complaint. Once
 * they are loaded, the dynamic linker takes them for the real ones of the same name.
 */
@SuppressWarnings("restricted")
final class StandIn implements BeforeEachCallback, AfterEachCallback {
    /** Later than any architecture that an nvcc has as its lowest. */
    static final int CAPABILITY = 121;

    // The pom starts a process for each tag.
    private static final String DRIVER_TAG = "stand-in-driver";
    private static final String CUBLAS_TAG = "stand-in-cublas";

    @Tag(DRIVER_TAG)
    @ExtendWith(StandIn.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface DriverOnly {}

    @Tag(CUBLAS_TAG)
    @ExtendWith(StandIn.class)
    @Retention(RetentionPolicy.RUNTIME)
    @Inherited
    @interface WithCublas {}

    private static Path folder;

    private int heldBefore = -1;

    static void load(Path libraries, boolean hasCublas) {
        System.load(libraries.resolve("libcuda.so.1").toString());
        if (hasCublas) {
            System.load(libraries.resolve("libcublas.so.12").toString());
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        if (folder == null) {
            folder = StandInBuild.plain("plain", StandInBuild.KERNELS);
        }
        load(folder, context.getTags().contains(CUBLAS_TAG));
        setDevice(1, CAPABILITY, Gpu.DEFAULT_SHARED_BYTES);
        setDriverVersion(13_000);
        fail(-1, 0);
        takeCalls();
        heldBefore = held();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (heldBefore >= 0) {
            assertThat(takeComplaints()).isEmpty();
            assertThat(held()).as("resources held").isEqualTo(heldBefore);
        }
    }

    static void setDevice(int count, int capability, int sharedBytesOptIn) {
        invoke(
                "standInSetDevice",
                FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT, JAVA_INT),
                count,
                capability,
                sharedBytesOptIn);
    }

    static void setDriverVersion(int version) {
        invoke("standInSetDriverVersion", FunctionDescriptor.ofVoid(JAVA_INT), version);
    }

    /** Lets so many calls pass, and has the next return the code. A failed launch lasts as long as the context. */
    static void fail(int callsToPass, int code) {
        invoke("standInFail", FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT), callsToPass, code);
    }

    /** Counts memory, streams, modules, handles, retained contexts and those current on this thread. */
    static int held() {
        return (int) invoke("standInHeld", FunctionDescriptor.of(JAVA_INT));
    }

    static List<String> takeCalls() {
        return lines("standInCalls");
    }

    /** Returns each kernel's name and its number of blocks, as "forward 3". */
    static List<String> takeLaunches() {
        return lines("standInLaunches");
    }

    static List<String> takeComplaints() {
        return lines("standInComplaints");
    }

    private static List<String> lines(String function) {
        MemorySegment text = (MemorySegment) invoke(function, FunctionDescriptor.of(ADDRESS));
        return text.reinterpret(Integer.MAX_VALUE).getString(0).lines().toList();
    }

    private static Object invoke(String function, FunctionDescriptor type, Object... arguments) {
        try {
            return Linker.nativeLinker()
                    .downcallHandle(SymbolLookup.loaderLookup().findOrThrow(function), type)
                    .invokeWithArguments(arguments);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
