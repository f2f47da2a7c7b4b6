package io.beamscout.internal.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The OpenCL C that TornadoVM generates for one small model. */
record GeneratedKernels(String forward, String choice) {
    /** An odd width, more pairs of tokens than work-items, two blocks, and a hidden layer of two slices. */
    static final Weights WEIGHTS =
            RandomModel.of(new Shape(3, 3, 2, 2, 12), 1, 1).weights();

    private static final Pattern KERNEL = Pattern.compile("(?ms)^#pragma OPENCL.*?^} +// +kernel$");

    /** In a process of its own, because TornadoVM reads the property once. */
    static GeneratedKernels capture() throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dtornado.printKernel=true"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), GeneratedKernels.class.getName()));
        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = java.inputReader().readAllAsString();
        assertThat(java.onExit().join().exitValue()).as(output).isZero();

        assumeTrue(new TornadoProvider().device().contains("OPENCL"), "Oclgrind needs TornadoVM's OpenCL backend.");
        List<String> kernels =
                KERNEL.matcher(output).results().map(MatchResult::group).toList();
        assertThat(kernels).hasSize(2);
        return new GeneratedKernels(kernels.get(0), kernels.get(1));
    }

    public static void main(String[] arguments) {
        new TornadoProvider().open(WEIGHTS, Workers.callerOnly()).close();
    }
}
