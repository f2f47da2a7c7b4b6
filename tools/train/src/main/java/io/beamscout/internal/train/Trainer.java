package io.beamscout.internal.train;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.engine.CodebookBuilder;
import io.beamscout.internal.fit.MarginFit;
import io.beamscout.internal.fit.Monitor;
import io.beamscout.internal.fit.NetworkTrainer;
import io.beamscout.internal.fit.NetworkTrainer.Result;
import io.beamscout.internal.fit.Recipe;
import io.beamscout.internal.fit.Split;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Site;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** From a survey to a model: the networks, the mask with its margin, and the codebook. */
final class Trainer {
    /** The engine's results do not depend on it. */
    private static final int THREADS = Math.min(16, Runtime.getRuntime().availableProcessors());

    private final Recipe recipe;
    private final Split split;
    private final Scales scales;
    private final Site site;

    Trainer(Survey survey, Recipe recipe) {
        this.recipe = recipe;
        split = Split.of(survey);
        scales = Scales.of(split.training(), Extent.of(survey));
        site = new Site(survey.units(), survey.origin(), scales.unlocated());
    }

    Result train(Monitor monitor) {
        Checkpoint best = new Schedule(recipe, scales, split, monitor).run();
        ModelData model = new ModelData(
                best.weights(scales.scaling()),
                MaskSearch.usual(scales.leadDb()),
                site,
                Map.of(
                        "source",
                        "beamscout train",
                        "training",
                        recipe.plan(split),
                        "checkpoint",
                        "step " + best.steps()));
        Monitor stoppable = new Stoppable(monitor);
        try {
            model = withMargin(model, stoppable);
            model = withBestMask(model, stoppable);
            model = model.withCodebook(codebook(model, stoppable));
        } catch (CancellationException e) {
            return new Result(model, false);
        }
        return new Result(model, true);
    }

    /** It comes first, so that the search for the mask has the shortlist's speed. */
    private ModelData withMargin(ModelData model, Monitor monitor) {
        monitor.begin("Margin", MarginFit.users(split.validation()));
        double margin = onCpu(model, backend -> MarginFit.measure(model, split.validation(), backend, monitor::reach));
        return new ModelData(model.weights(), model.mask().withMargin(margin), site, model.provenance());
    }

    private ModelData withBestMask(ModelData model, Monitor monitor) {
        try (BeamEngine engine =
                BeamEngine.builder(model).threads(THREADS).warmUp(false).open()) {
            MaskSearch.Entrant winner =
                    MaskSearch.run(engine, split.validation(), scales.leadDb(), recipe.maskUsers(), monitor);
            Map<String, String> provenance = new HashMap<>(model.provenance());
            provenance.put(
                    NetworkTrainer.VALIDATION,
                    String.format(
                            Locale.ROOT,
                            "top-1 on %d sweeps is %.3f two-stage and %.3f iterative",
                            winner.twoStage().users(),
                            winner.twoStage().top1(),
                            winner.iterative().top1()));
            return new ModelData(
                    model.weights(), winner.mask().withMargin(model.mask().margin()), site, provenance);
        }
    }

    private Codebook codebook(ModelData model, Monitor monitor) {
        Grid grid = scales.extent().grid(recipe.maxCells());
        monitor.begin("Codebook", grid.cells());
        return onCpu(
                model, backend -> CodebookBuilder.build(model, grid, Episodes.FIRST_STAGE, backend, monitor::reach));
    }

    private static <T> T onCpu(ModelData model, Function<Backend, T> work) {
        try (Workers workers = new Workers(THREADS, Thread.ofPlatform().daemon().factory());
                Backend backend = Backends.named(Backends.DEFAULT).open(model.weights(), workers)) {
            return work.apply(backend);
        }
    }

    /** Leaves a stage that has nothing to show until it is whole, as soon as the monitor wants to stop. */
    private record Stoppable(Monitor monitor) implements Monitor {
        @Override
        public void begin(String stage, int work) {
            check();
            monitor.begin(stage, work);
        }

        @Override
        public void reach(int done) {
            monitor.reach(done);
            check();
        }

        @Override
        public boolean wantsToStop() {
            return monitor.wantsToStop();
        }

        private void check() {
            if (wantsToStop()) {
                throw new CancellationException();
            }
        }
    }
}
