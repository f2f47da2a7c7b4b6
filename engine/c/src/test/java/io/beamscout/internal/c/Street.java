package io.beamscout.internal.c;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.engine.CodebookBuilder;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Routes;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.TrackingAlarm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A site where beam b is the best at 4·b metres east, surveyed by one drive at a metre an occasion. */
final class Street {
    static final int BEAMS = 32;
    static final int METRES = 4 * BEAMS;
    static final double INTERVAL_S = 0.1;

    private static final StoredSurvey.Scale SCALE = new StoredSurvey.Scale(-80, 0.25);

    private Street() {}

    static double powerDbm(double east, int beam) {
        return -60 - 10 * Math.log1p(Math.abs(beam - east / 4));
    }

    /** The seed draws the networks. */
    static ModelData model(long seed) {
        ModelData bare = RandomModel.of(new Shape(BEAMS / 2, 2, 1, 1, 4), 1, seed);
        try (Backend backend = Backends.named("scalar").open(bare.weights(), Workers.callerOnly())) {
            Grid map = new Grid(new Position(0, -16), 32, 3, 1);
            return bare.withCodebook(CodebookBuilder.build(bare, map, 2, backend, cells -> {}))
                    .withSurvey(survey());
        }
    }

    static StoredSurvey survey() {
        byte[] levels = new byte[METRES * BEAMS];
        for (int i = 0; i < levels.length; i++) {
            int east = i / BEAMS;
            levels[i] = (byte) Math.round(SCALE.level(powerDbm(east, i % BEAMS)));
        }
        int[] eastDm = IntStream.range(0, METRES).map(east -> 10 * east).toArray();
        StoredSurvey.Spreads spreads = new StoredSurvey.Spreads(4, 2, 3, 0.5);
        Routes drive = new Routes(IntStream.range(0, METRES).toArray(), new int[] {METRES});
        Motion motion = Motion.usual(drive, INTERVAL_S, spreads);
        return new StoredSurvey(BEAMS, levels, SCALE, eastDm, new int[METRES], spreads, new StoredSurvey.Alarm(1, 1.5))
                .with(motion.with(List.of(new TrackingAlarm(4, 4, new StoredSurvey.Alarm(2, 3)))));
    }

    static Path writeDrive(Path file) throws IOException {
        StringBuilder csv = new StringBuilder("x,y");
        for (int beam = 0; beam < BEAMS; beam++) {
            csv.append(",beam_").append(beam);
        }
        csv.append(",group,time\n");
        for (int east = 0; east < METRES; east++) {
            csv.append(east).append(",0");
            for (int beam = 0; beam < BEAMS; beam++) {
                csv.append(',').append(powerDbm(east, beam));
            }
            csv.append(",1,").append(east * INTERVAL_S).append('\n');
        }
        return Files.writeString(file, csv);
    }
}
