package io.beamscout.internal.cli;

import io.beamscout.internal.fit.Lessons;
import io.beamscout.internal.fit.LogSupply;
import io.beamscout.internal.fit.Monitor;
import io.beamscout.internal.fit.NetworkTrainer;
import io.beamscout.internal.fit.Recipe;
import io.beamscout.internal.fit.Split;
import io.beamscout.internal.fit.SurveyFit;
import io.beamscout.internal.fit.Update;
import io.beamscout.internal.survey.Measurements;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import io.beamscout.internal.weights.StoredSurvey;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "train",
        description = {
            "Train a model on a survey or on a base station's report log, or update one.",
            "Ctrl-C stops early and keeps the best model so far."
        },
        sortOptions = false,
        abbreviateSynopsis = true)
final class TrainCommand implements Callable<Integer> {
    private static final Shape PAPER = Shape.paper(16, 8);

    /** The provenance's entry for a model that must never be given routes. */
    private static final String NO_ROUTES = "privacy";

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SURVEY|LOG", description = "The sweeps or reports to learn from.")
    private Path file;

    @Option(names = "--out", paramLabel = "MODEL.pb", description = "The model file to write.")
    private @Nullable Path out;

    @Option(
            names = "--array",
            paramLabel = "HxV",
            converter = ArrayConverter.class,
            description = "Beams across and down. Default: 16x8 for 128 beams, and one row for any other number.")
    private @Nullable Shape array;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same model. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--size",
            paramLabel = "paper|compact",
            description = "The networks' size. A compact pass is several times as fast. Default: paper.")
    private Size size = Size.PAPER;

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

    @Option(
            names = "--networks",
            description = "Train the paper's networks on a log too. It needs PyTorch, and takes minutes.")
    private boolean networks;

    @Option(
            names = "--no-networks",
            description = "Train no networks on a survey. It takes seconds, and the model runs adaptive and track.")
    private boolean noNetworks;

    @Option(
            names = "--noise-floor",
            paramLabel = "DB|none",
            converter = NoiseFloorConverter.class,
            description =
                    "The mean power of a report with no signal. Default: found from a survey, and none for a log.")
    private double noiseFloorDb = Double.NaN;

    @Option(
            names = "--no-routes",
            description = "Keep which sweep follows which out of the model. It still tracks, less well.")
    private boolean noRoutes;

    @Option(
            names = "--update",
            paramLabel = "MODEL.pb",
            description = "Add the file to this model, in seconds. With no --out, the model is replaced.")
    private @Nullable Path updated;

    @Option(
            names = "--fade",
            paramLabel = "SHARE",
            converter = ShareConverter.class,
            description = "The share of its old sweeps that an update drops, from 0 to 1. Default: 0.5.")
    private double fade = Update.USUAL_FADE;

    @Mixin
    private SurveyOptions surveyOptions;

    private enum Size {
        PAPER,
        COMPACT
    }

    @Override
    public Integer call() throws IOException {
        checkFlags();
        Path target = out != null ? out : updated;
        if (target == null) {
            throw new ParameterException(command.commandLine(), "Missing required option: '--out=MODEL.pb'");
        }
        surveyOptions.checkOutput(target, file);
        if (updated == null) {
            train(target);
        } else {
            update(ModelFile.read(updated), target);
        }
        return 0;
    }

    private void checkFlags() {
        exclude(
                "--update",
                "--array",
                "--seed",
                "--size",
                "--steps",
                "--per-round",
                "--no-survey",
                "--networks",
                "--no-networks",
                "--noise-floor");
        exclude("--no-networks", "--networks", "--size", "--steps", "--per-round", "--no-survey");
        exclude("--no-survey", "--noise-floor");
        if (updated == null && isGiven("--fade")) {
            throw new ParameterException(command.commandLine(), "--fade is for --update");
        }
    }

    private void exclude(String flag, String... others) {
        for (String other : others) {
            if (isGiven(flag) && isGiven(other)) {
                throw new ParameterException(command.commandLine(), flag + " excludes " + other);
            }
        }
    }

    private boolean isGiven(String flag) {
        return command.commandLine().getParseResult().hasMatchedOption(flag);
    }

    private void train(Path target) throws IOException {
        Measurements measurements = surveyOptions.anyForTraining(file, array);
        Shape shape = array == null ? usualShape(measurements.beams()) : array;
        if (shape.beams() != measurements.beams()) {
            throw new ParameterException(command.commandLine(), "--array and --beams differ in the number of beams");
        }
        if (measurements instanceof ReportLog log) {
            checkLog(log);
        }
        Lessons lessons = Lessons.of(measurements);
        if (measurements instanceof Survey ? !noNetworks : networks) {
            trainNetworks(size == Size.COMPACT ? shape.compact() : shape, measurements, lessons, target);
            return;
        }
        Survey sweeps = lessons.sweeps();
        Split.checkSize(sweeps);
        Site site = new Site(sweeps.units(), sweeps.origin(), new Position(0, 0));
        ModelData model = ModelData.withoutNetworks(
                shape.horizontal(), shape.vertical(), site, Map.of("source", "beamscout train"));
        finish(withSurvey(model, measurements, lessons), target);
    }

    private void checkLog(ReportLog log) {
        for (String flag : List.of("--size", "--steps", "--per-round", "--no-survey")) {
            if (!networks && isGiven(flag)) {
                throw new ParameterException(
                        command.commandLine(), flag + " is for networks, which a log trains only with --networks");
            }
        }
        LogSupply.require(log, file.toString());
        LogSupply.advise(log, file.toString(), this::warn);
        if (!isGiven("--noise-floor") && !noSurvey) {
            err().println("A log does not show its noise floor: give --noise-floor DB if any users are near it.");
        }
    }

    private void trainNetworks(Shape shape, Measurements measurements, Lessons lessons, Path target)
            throws IOException {
        Survey survey = lessons.sweeps();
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
                ModelData model = noSurvey ? result.model() : withSurvey(result.model(), measurements, lessons);
                describeNetworks(model, measurements);
                finish(model, target);
            } else {
                rescue(result.model(), target);
            }
        }
    }

    /** It takes seconds, so is not worth stopping. */
    private ModelData withSurvey(ModelData model, Measurements measurements, Lessons lessons) {
        try (Progress progress = new Progress(err(), "Stored survey", SurveyFit.STEPS)) {
            ModelData fitted =
                    SurveyFit.addTo(model, lessons, new SurveyFit.Options(noiseFloorDb, !noRoutes), progress);
            return measurements instanceof ReportLog ? fitted.withProvenance("log", describe(measurements)) : fitted;
        }
    }

    private void update(ModelData model, Path target) throws IOException {
        StoredSurvey stored = Update.storedOf(model);
        Measurements news = surveyOptions.forUpdate(file, model);
        switch (news) {
            case ReportLog log -> LogSupply.require(log, file.toString());
            case Survey survey -> Split.checkSize(survey);
        }
        if (stored.located() > 0 && !Update.isLocated(news)) {
            warn(file + " has no positions, so a user who gives one is matched with the model's old sweeps alone");
        }
        if (model.hasNetworks()) {
            warn("the model's networks and codebook stay as they are: only adaptive and track learn from an update");
        }
        boolean keepRoutes = !noRoutes && !model.provenance().containsKey(NO_ROUTES);
        Update update;
        try (Progress progress = new Progress(err(), "Stored survey", SurveyFit.STEPS)) {
            update = Update.of(model, news, fade, keepRoutes, progress);
        }
        String change = update.added() + " sweeps from " + describe(news) + ", and kept " + update.kept() + " of "
                + stored.sweeps() + " old ones";
        out().println("Added " + change + ".");
        finish(update.model().withProvenance("last update", "added " + change), target);
    }

    private static String describe(Measurements measurements) {
        return switch (measurements) {
            case Survey survey -> "a survey of " + survey.rows();
            case ReportLog log ->
                log.reports() + " reports of the strongest " + log.reported() + " in " + log.drives()
                        + (log.drives() == 1 ? " drive" : " drives");
        };
    }

    private Shape usualShape(int beams) {
        if (beams < Shape.MIN_BEAMS || beams > Shape.MAX_BEAMS) {
            throw new IllegalArgumentException(file + " has " + beams + " beams, but a model needs from "
                    + Shape.MIN_BEAMS + " to " + Shape.MAX_BEAMS);
        }
        return beams == PAPER.beams() ? PAPER : Shape.paper(beams, 1);
    }

    private void describeNetworks(ModelData model, Measurements measurements) {
        out().printf(
                        Locale.ROOT,
                        "Mask: alpha %.2f dB, beta %.2f a dB, margin %.0f.%n",
                        model.mask().alphaDb(),
                        model.mask().beta(),
                        model.mask().margin());
        out().println("Validation: " + model.provenance().get(NetworkTrainer.VALIDATION)
                + (measurements instanceof ReportLog
                        ? ", but the sweeps are filled from reports, which flatters it."
                        : "."));
    }

    private void finish(ModelData model, Path target) throws IOException {
        (noRoutes ? model.withProvenance(NO_ROUTES, "routes are left out, by updates too") : model).write(target);
        StoredSurvey stored = model.survey();
        if (stored != null) {
            out().println("The model holds " + stored.sweeps() + " surveyed sweeps"
                    + (stored.located() > 0 ? " with their positions" : "")
                    + (model.hasNetworks() && updated == null ? "; --no-survey leaves them out." : "."));
            if (stored.motion().routes().count() > 0) {
                out().println("It holds the routes that users took; --no-routes leaves them out.");
            }
            if (stored.hasNoiseFloor()) {
                out().printf(Locale.ROOT, "Its noise floor is %.1f dB.%n", stored.noiseFloorDb());
            }
        }
        if (!model.hasNetworks()) {
            out().println("It has no networks, so it runs adaptive and track.");
        }
        out().println("Wrote " + target + ".");
    }

    /** A half-trained model must not take the place of what may be a whole one. */
    private void rescue(ModelData model, Path target) throws IOException {
        String stem = String.valueOf(target.getFileName()).replaceFirst("\\.pb$", "") + ".interrupted";
        Path free = target;
        for (int copy = 1; Files.isRegularFile(free); copy++) {
            free = target.resolveSibling(stem + (copy == 1 ? "" : "-" + copy) + ".pb");
        }
        model.write(free);
        err().println("Interrupted. The best model so far, which has no codebook, is in " + free
                + (free.equals(target) ? "." : "; " + target + " is as it was."));
        err().flush();
    }

    private void warn(String warning) {
        err().println("warning: " + warning);
    }

    private PrintWriter out() {
        return command.commandLine().getOut();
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

    static final class NoiseFloorConverter implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (text.equalsIgnoreCase("none")) {
                return Double.NEGATIVE_INFINITY;
            }
            double db = Converters.numbers(text, "-110")[0];
            if (Math.abs(db) > Scaling.MAX_RSRP_DB) {
                throw new TypeConversionException("'" + text + "' is too large for a power in dB");
            }
            return db;
        }
    }

    static final class ShareConverter implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double share = Converters.numbers(text, "0.5")[0];
            if (share < 0 || share > 1) {
                throw new TypeConversionException("'" + text + "' is not from 0 to 1");
            }
            return share;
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
