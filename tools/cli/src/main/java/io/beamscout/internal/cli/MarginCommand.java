package io.beamscout.internal.cli;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.fit.MarginFit;
import io.beamscout.internal.fit.Split;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Mask;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "margin",
        description = {
            "Measure a model's margin, so that a round scores only the candidates that can win.",
            "'train' does this itself; an imported or older model has none."
        },
        sortOptions = false,
        abbreviateSynopsis = true)
final class MarginCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Parameters(
            index = "1",
            paramLabel = "SURVEY",
            description = "Sweeps of its site. The rows that 'train' would validate on are used.")
    private Path surveyFile;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "MODEL.pb",
            description = "The model to write; may be the same file.")
    private Path out;

    @Mixin
    private SurveyOptions surveyOptions;

    @Override
    public Integer call() throws IOException {
        surveyOptions.checkOutput(out, surveyFile);
        ModelData model = ModelFile.read(modelFile);
        if (!model.hasNetworks()) {
            throw new IllegalArgumentException(modelFile + " has no networks, and so no candidates to score");
        }
        Survey rows = Split.of(surveyOptions.forModel(surveyFile, model)).validation();
        PrintWriter err = command.commandLine().getErr();
        Mask mask;
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Thread::new);
                Backend backend = Backends.named(Backends.DEFAULT).open(model.weights(), workers);
                Progress progress = new Progress(err, "Margin", MarginFit.users(rows))) {
            mask = model.mask().withMargin(MarginFit.measure(model, rows, backend, progress));
        }
        new ModelData(model.weights(), mask, model.site(), model.codebook(), model.survey(), model.provenance())
                .write(out);
        err.printf(Locale.ROOT, "Wrote %s, with a margin of %.0f.%n", out, mask.margin());
        return 0;
    }
}
