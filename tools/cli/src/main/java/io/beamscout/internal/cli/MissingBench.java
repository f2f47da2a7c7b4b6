package io.beamscout.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Holds the place of {@code bench} where its module is absent, to say what to get whatever the flags. */
@Command(
        name = MissingBench.NAME,
        description = "Time the shipped model with JMH, beside ONNX Runtime. Not in the small archive.")
final class MissingBench implements Callable<Integer> {
    static final String NAME = "bench";

    @Unmatched
    @SuppressWarnings("UnusedVariable") // having it makes picocli accept them
    private List<String> flags = new ArrayList<>();

    @Override
    public Integer call() {
        throw Extras.missing("The benchmark", "ONNX Runtime");
    }
}
