package io.beamscout.engine;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.engine.CodebookBuilder;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.List;
import java.util.Random;

/** Small random models, and the engines and schemes that the tests share. */
final class Fixtures {
    static final Shape SHAPE = new Shape(6, 3, 3, 2, 16);
    static final int BEAMS = SHAPE.beams();

    /** From (0, -80) to (200, 40), where {@link User}s stand. */
    static final Grid MAP = new Grid(new Position(0, -80), 20, 10, 6);

    /** With no codebook and no survey. */
    static final ModelData BARE = RandomModel.of(SHAPE, 3, 1);

    static final ModelData MODEL = complete(BARE);

    /** For the same array, with networks of another size. */
    static final ModelData OTHER = complete(RandomModel.of(new Shape(6, 3, 2, 1, 8), 1, 2));

    private Fixtures() {}

    static List<Scheme> schemes() {
        return List.of(Scheme.twoStage(), Scheme.iterative(), Scheme.adaptive(0, 8, 2));
    }

    static BeamEngine open(ModelData model) {
        return BeamEngine.builder(model).warmUp(false).open();
    }

    static Backend cpu(ModelData model) {
        return Backends.named("cpu").open(model.weights(), Workers.callerOnly());
    }

    static StoredSurvey survey(int beams, int sweeps, long seed) {
        Random random = new Random(seed);
        byte[] levels = new byte[sweeps * beams];
        random.nextBytes(levels);
        return new StoredSurvey(
                beams,
                levels,
                new StoredSurvey.Scale(-90, 0.25),
                random.ints(sweeps, 0, 2000).toArray(),
                random.ints(sweeps, -800, 400).toArray(),
                new StoredSurvey.Spreads(30, 8, 4, 1),
                new StoredSurvey.Alarm(1, 1.5));
    }

    private static ModelData complete(ModelData model) {
        return model.withCodebook(CodebookBuilder.build(model, MAP, 3, cpu(model), cells -> {}))
                .withSurvey(survey(BEAMS, 200, model.shape().hidden()));
    }
}
