package io.beamscout.internal.cuda;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;

/** The tools that these tests need. Without one a test skips, unless BEAMSCOUT_REQUIRE_CUDA_TOOLS is set. */
final class Needs {
    private Needs() {}

    static void that(boolean isPresent, String what) {
        if (System.getenv("BEAMSCOUT_REQUIRE_CUDA_TOOLS") != null) {
            assertTrue(isPresent, "This test needs " + what + ".");
        } else if (!isPresent) {
            System.err.println("Skipping a CUDA test, which needs " + what + ".");
            assumeTrue(isPresent, "This test needs " + what + ".");
        }
    }

    static void linux() {
        that(
                System.getProperty("os.name").equals("Linux")
                        && System.getProperty("os.arch").equals("amd64"),
                "Linux on x86-64");
    }

    static void kernels() {
        that(Ptx.class.getResource(PtxBuild.PTX) != null, "nvcc or clang to compile the kernels");
    }

    static void program(String name) {
        boolean runs;
        try {
            runs = Command.run(new ProcessBuilder(name, "--version")).status() == 0;
        } catch (IOException missing) {
            runs = false;
        }
        that(runs, name);
    }
}
