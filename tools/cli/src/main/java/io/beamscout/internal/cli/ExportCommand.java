package io.beamscout.internal.cli;

import io.beamscout.internal.safetensors.Safetensors;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Write a model's networks and scalars as safetensors, for PyTorch.")
final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Option(names = "--out", required = true, paramLabel = "WEIGHTS.safetensors", description = "The file to write.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        Outputs.check(out, modelFile);
        ModelData model = ModelFile.read(modelFile);
        Safetensors.write(model, out);
        PrintWriter err = command.commandLine().getErr();
        err.println("Wrote " + out + ".");
        if (model.hasCodebook()) {
            err.println("warning: the codebook is not in it. After an import, 'beamscout codebook' builds one again.");
        }
        if (model.hasSurvey()) {
            err.println("warning: the stored survey is not in it, so an imported copy cannot run the adaptive scheme.");
        }
        return 0;
    }
}
