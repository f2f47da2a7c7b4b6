package io.beamscout.internal.c;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Runs the Makefile with the JDK that runs this. Where C cannot be built it says so, and the build goes on. */
final class Make {
    static final boolean IS_REQUIRED = System.getenv("BEAMSCOUT_REQUIRE_C_TOOLS") != null;

    private Make() {}

    static void main(String[] targets) throws IOException, InterruptedException {
        Optional<String> missing = missing();
        if (missing.isPresent()) {
            System.err.println(
                    (IS_REQUIRED ? "Cannot build" : "Skipping") + " the C library, which needs " + missing.get() + ".");
            System.exit(IS_REQUIRED ? 1 : 0);
        }
        System.exit(new ProcessBuilder(command(targets[0])).inheritIO().start().waitFor());
    }

    static List<String> command(String target) {
        return List.of("make", "--silent", "--jobs=2", "JDK=" + System.getProperty("java.home"), target);
    }

    static Optional<String> missing() {
        if (!System.getProperty("os.name").equals("Linux")) {
            return Optional.of("Linux");
        }
        if (!has("cc")) {
            return Optional.of("a C compiler, as cc");
        }
        return has("make") ? Optional.empty() : Optional.of("GNU make");
    }

    static boolean has(String program) {
        try {
            Process process = new ProcessBuilder(program, "--version")
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException missing) {
            return false;
        }
    }
}
