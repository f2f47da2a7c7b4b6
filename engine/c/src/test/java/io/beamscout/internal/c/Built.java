package io.beamscout.internal.c;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** What the Makefile builds. A test that lacks a tool skips, unless BEAMSCOUT_REQUIRE_C_TOOLS is set. */
final class Built {
    static final String VERSION = System.getProperty("beamscout.version");
    static final Path TARGET = Path.of("target").toAbsolutePath();

    private static final Path HERE = TARGET.getParent();

    private Built() {}

    static String archiveName() throws IOException, InterruptedException {
        Make.missing().ifPresent(Built::skip);
        return "beamscout-c-" + VERSION + "-linux-"
                + Run.of(HERE, Map.of(), "uname", "-m").out().getFirst();
    }

    /** Returns a test program, which like its copy of the library runs under the sanitizers. */
    static Path sanitized(String program) throws IOException, InterruptedException {
        Make.missing().ifPresent(Built::skip);
        String asan = Run.of(HERE, System.getenv(), "cc", "-print-file-name=libasan.so")
                .out()
                .getFirst();
        if (!Files.exists(Path.of(asan))) {
            skip("libasan");
        }
        Run.of(HERE, System.getenv(), Make.command("tests").toArray());
        return TARGET.resolve("sanitized").resolve(program);
    }

    /** Returns the sanitizers' settings, with more as names and values in turn. */
    static Map<String, String> environment(String... more) {
        Map<String, String> environment = new HashMap<>();
        // The JVM handles its own segmentation faults, and frees little at exit. The library never calls malloc.
        environment.put("ASAN_OPTIONS", "handle_segv=0:detect_leaks=0");
        for (int i = 0; i < more.length; i += 2) {
            environment.put(more[i], more[i + 1]);
        }
        return environment;
    }

    static void need(String program) {
        if (!Make.has(program)) {
            skip(program);
        }
    }

    private static void skip(String what) {
        assertFalse(Make.IS_REQUIRED, "This test needs " + what + ".");
        System.err.println("Skipping a test of the C library, which needs " + what + ".");
        abort("This test needs " + what + ".");
    }
}
