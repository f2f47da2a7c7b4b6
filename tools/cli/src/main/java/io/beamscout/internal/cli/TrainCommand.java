package io.beamscout.internal.cli;

import io.beamscout.internal.fit.Monitor;
import io.beamscout.internal.fit.NetworkTrainer;
import io.beamscout.internal.fit.Recipe;
import io.beamscout.internal.fit.Split;
import io.beamscout.internal.fit.SurveyFit;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "train",
        description = {"Train a model on a survey.", "Ctrl-C stops early and keeps the best model so far."},
        sortOptions = false,
        abbreviateSynopsis = true)
final class TrainCommand implements Callable<Integer> {
    private static final Shape PAPER = Shape.paper(16, 8);

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SURVEY", description = "The sweeps to learn from.")
    private Path surveyFile;

    @Option(names = "--out", required = true, paramLabel = "MODEL.pb", description = "The model file to write.")
    private Path out;

    @Option(
            names = "--array",
            paramLabel = "HxV",
            converter = ArrayConverter.class,
            description = "Beams across and down. Default: 16x8 for 128 beams, and one row for any other number.")
    private @Nullable Shape array;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same model. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--steps",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "How long to train. The default follows from the survey's size and takes a few minutes.")
    private @Nullable Integer steps;

    @Option(names = "--per-round", description = "Go on to tune a pair of networks for each round, as the paper has.")
    private boolean perRound;

    @Option(
            names = "--no-survey",
            description = "Keep the surveyed positions and sweeps out of the model, which then cannot run adaptive.")
    private boolean noSurvey;

    @Mixin
    private SurveyOptions surveyOptions;

    @Override
    public Integer call() throws IOException {
        surveyOptions.checkOutput(out, surveyFile);
        Survey survey = surveyOptions.forTraining(surveyFile, array == null ? 0 : array.beams());
        Shape shape = array == null ? usualShape(survey.beams()) : array;
        int stepCount = steps == null ? Recipe.defaultSteps(shape, survey.rows()) : steps;
        Recipe recipe = new Recipe(shape, stepCount, seed, perRound);
        String plan = recipe.plan(Split.of(survey));
        NetworkTrainer trainer = Extras.networkTrainer();
        try (ShutdownGuard guard = new ShutdownGuard()) {
            err().println("Training: " + plan + ".");
            NetworkTrainer.Result result;
            try (Display display = new Display(guard)) {
                result = trainer.train(survey, recipe, display);
            }
            if (result.isComplete()) {
                finish(noSurvey ? result.model() : withSurvey(result.model(), survey));
            } else {
                rescue(result.model());
            }
            return 0;
        }
    }

    /** It takes seconds, so is not worth stopping. */
    private ModelData withSurvey(ModelData model, Survey survey) {
        try (Progress progress = new Progress(err(), "Stored survey", SurveyFit.STEPS)) {
            return SurveyFit.addTo(model, survey, Split.blocks(survey), progress);
        }
    }

    private Shape usualShape(int beams) {
        if (beams < Shape.MIN_BEAMS || beams > Shape.MAX_BEAMS) {
            throw new IllegalArgumentException(surveyFile + " has " + beams + " beams, but a model needs from "
                    + Shape.MIN_BEAMS + " to " + Shape.MAX_BEAMS);
        }
        return beams == PAPER.beams() ? PAPER : Shape.paper(beams, 1);
    }

    private void finish(ModelData model) throws IOException {
        model.write(out);
        PrintWriter report = command.commandLine().getOut();
        report.printf(
                Locale.ROOT,
                "Mask: alpha %.2f dB, beta %.2f a dB.%n",
                model.mask().alphaDb(),
                model.mask().beta());
        report.println("Validation: " + model.provenance().get(NetworkTrainer.VALIDATION) + ".");
        StoredSurvey stored = model.survey();
        if (stored != null) {
            report.println("The model holds " + stored.sweeps()
                    + " surveyed sweeps with their positions; --no-survey leaves them out.");
        }
        report.println("Wrote " + out + ".");
    }

    /** A half-trained model must not take the place of what may be a whole one. */
    private void rescue(ModelData model) throws IOException {
        String stem = String.valueOf(out.getFileName()).replaceFirst("\\.pb$", "") + ".interrupted";
        Path file = out;
        for (int copy = 1; Files.isRegularFile(file); copy++) {
            file = out.resolveSibling(stem + (copy == 1 ? "" : "-" + copy) + ".pb");
        }
        model.write(file);
        err().println("Interrupted. The best model so far, which has no codebook, is in " + file
                + (file.equals(out) ? "." : "; " + out + " is as it was."));
        err().flush();
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** Shows each stage's progress, and passes a signal on. */
    private final class Display implements Monitor, AutoCloseable {
        private final ShutdownGuard guard;
        private @Nullable Progress progress;

        Display(ShutdownGuard guard) {
            this.guard = guard;
        }

        @Override
        public void begin(String stage, int work) {
            close();
            progress = new Progress(err(), stage, work);
        }

        @Override
        public void reach(int done) {
            Objects.requireNonNull(progress).accept(done);
        }

        @Override
        public boolean wantsToStop() {
            return guard.isSignalled();
        }

        @Override
        public void close() {
            if (progress != null) {
                progress.close();
            }
        }
    }

    static final class ArrayConverter implements ITypeConverter<Shape> {
        @Override
        public Shape convert(String text) {
            try {
                return Shape.paper(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
