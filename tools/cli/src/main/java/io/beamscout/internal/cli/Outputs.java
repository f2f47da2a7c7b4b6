package io.beamscout.internal.cli;

import io.beamscout.internal.weights.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The checks that a command's output has somewhere to go. */
public final class Outputs {
    private Outputs() {}

    /** Refuses a path that cannot be written, or that would replace one of the command's inputs. */
    public static void check(Path output, @Nullable Path... inputs) throws IOException {
        Path unmarked = PathArgument.unmarked(output);
        if (!unmarked.equals(output)) {
            throw new IOException(
                    "Cannot write " + unmarked + File.separator + ": it is a folder's path, and a file's is needed");
        }
        for (Path input : inputs) {
            if (input != null && Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
                throw new IOException("Cannot write " + output + ": it is also an input, which would be lost");
            }
        }
        AtomicFile.checkWritable(output);
    }

    /** Makes a folder and those above it, unless it is there, and returns its plain path. */
    static Path makeFolder(Path argument) throws IOException {
        Path folder = PathArgument.unmarked(argument);
        try {
            Files.createDirectories(folder);
        } catch (FileAlreadyExistsException e) {
            throw new IOException("Cannot make the folder " + folder + ": " + e.getFile() + " is a file", e);
        } catch (FileSystemException e) {
            String reason = Objects.requireNonNullElse(e.getReason(), "the folder above it takes no new files");
            throw new IOException("Cannot make the folder " + folder + ": " + reason, e);
        }
        return folder;
    }

    /** Fails if anything printed so far was lost, which a {@link PrintWriter} keeps to itself. */
    static void checkPrinted(PrintWriter out) throws IOException {
        if (out.checkError()) {
            throw new IOException("Standard output is closed or full");
        }
    }
}
