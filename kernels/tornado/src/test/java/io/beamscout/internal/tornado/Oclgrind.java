package io.beamscout.internal.tornado;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * One launch of a generated kernel in Oclgrind's simulator. TornadoVM cannot drive it: Oclgrind's device
 * claims every type at once, and TornadoVM lists only devices of one.
 */
final class Oclgrind {
    /** What TornadoVM passes first: the context, the constant and local regions, and the atomics. */
    private static final List<String> HIDDEN_ARGUMENTS = List.of("<null>", "<null>", "<size=4>", "<null>");

    private static final Pattern DUMPED_WORD = Pattern.compile("(?m)^ +users\\[(\\d+)] = (-?\\d+)$");

    private final Path folder;
    private final List<String> arguments = new ArrayList<>(HIDDEN_ARGUMENTS);
    private MemorySegment users;

    Oclgrind(Path folder) {
        this.folder = folder;
    }

    static boolean isInstalled() {
        try {
            return new ProcessBuilder("oclgrind-kernel", "--version")
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    Oclgrind with(TornadoNativeArray array) {
        return withWords("", array.getSegmentWithHeader().toArray(JAVA_INT));
    }

    /** The table is updated when the kernel has run. */
    Oclgrind with(UserTable table) {
        users = table.values().getSegmentWithHeader();
        return withWords(" dump", users.toArray(JAVA_INT));
    }

    Oclgrind with(int... scalars) {
        Arrays.stream(scalars).forEach(scalar -> withWords("", scalar));
        return this;
    }

    /** Returns Oclgrind's complaints. */
    String run(String source, int workItems, int workGroups) throws IOException {
        Files.writeString(folder.resolve("kernel.cl"), source);
        Files.writeString(
                folder.resolve("launch.sim"),
                "kernel.cl\nrun\n%d %d 1\n%d 1 1\n%s\n"
                        .formatted(workItems, workGroups, workItems, String.join("\n", arguments)));
        Path complaints = folder.resolve("complaints.txt");
        Process simulator = new ProcessBuilder(
                        "oclgrind-kernel",
                        "--data-races",
                        "--uniform-writes",
                        "--uninitialized",
                        "--max-errors",
                        "100000", // races come last, after every use of an unset value
                        "launch.sim")
                .directory(folder.toFile())
                .redirectError(complaints.toFile())
                .start();
        DUMPED_WORD
                .matcher(simulator.inputReader().readAllAsString())
                .results()
                .forEach(word ->
                        users.setAtIndex(JAVA_INT, Long.parseLong(word.group(1)), Integer.parseInt(word.group(2))));
        int status = simulator.onExit().join().exitValue();
        assertThat(status).as(Files.readString(complaints)).isZero();
        return Files.readString(complaints);
    }

    /** As integers, so that no bit is lost in text. */
    private Oclgrind withWords(String flags, int... words) {
        String values = Arrays.stream(words).mapToObj(Integer::toString).collect(joining(" "));
        arguments.add("<int size=" + words.length * Integer.BYTES + flags + ">\n" + values);
        return this;
    }
}
