package io.beamscout.internal.cli;

import io.beamscout.internal.weights.AtomicFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The checks that a command's output has somewhere to go. */
final class Outputs {
    private Outputs() {}

    /** Refuses a path that cannot be written, or that would replace one of the command's inputs. */
    static void check(Path output, @Nullable Path... inputs) throws IOException {
        for (Path input : inputs) {
            if (input != null && Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
                throw new IOException("Cannot write " + output + ": it is also an input, which would be lost");
            }
        }
        AtomicFile.checkWritable(output);
    }

    /** Fails if anything printed so far was lost, which a {@link PrintWriter} keeps to itself. */
    static void checkPrinted(PrintWriter out) throws IOException {
        if (out.checkError()) {
            throw new IOException("Standard output is closed or full");
        }
    }
}
