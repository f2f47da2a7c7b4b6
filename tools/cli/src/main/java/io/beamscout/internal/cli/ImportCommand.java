package io.beamscout.internal.cli;

import io.beamscout.internal.safetensors.Safetensors;
import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Make a model file from safetensors weights, such as PyTorch saves.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ImportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "WEIGHTS.safetensors", description = "The weights, in F16, BF16, F32 or F64.")
    private Path weightsFile;

    @Option(names = "--out", required = true, paramLabel = "MODEL.pb", description = "The model file to write.")
    private Path out;

    @Mixin
    private MetadataOptions metadata;

    @Override
    public Integer call() throws IOException {
        Outputs.check(out, metadata.inputsWith(weightsFile));
        ModelData model = Safetensors.read(weightsFile, metadata.entries());
        model.write(out);
        command.commandLine()
                .getErr()
                .println("Wrote " + out + ", a model of " + model.shape().array()
                        + " beams. Two-stage decisions are fast only with a codebook: 'beamscout codebook' adds one.");
        return 0;
    }
}
