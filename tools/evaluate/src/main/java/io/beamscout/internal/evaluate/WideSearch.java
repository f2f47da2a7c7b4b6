package io.beamscout.internal.evaluate;

import io.beamscout.internal.simulate.Channel;
import io.beamscout.internal.simulate.Channel.Sector;
import io.beamscout.internal.simulate.Truth;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The classic searches: split a sector, probe each part with a beam as wide as it is, and keep the strongest. */
enum WideSearch implements Strategy {
    /** One wide beam for each column, then that column's beams. An array of one row or column is cut in blocks. */
    TWO_LEVEL {
        @Override
        List<Sector> split(Sector sector, boolean isWhole) {
            if (isWhole && sector.columns() > 1 && sector.rows() > 1) {
                return cut(sector, true, sector.columns());
            }
            int length = Math.max(sector.columns(), sector.rows());
            return cut(sector, sector.columns() > 1, isWhole ? (int) Math.round(Math.sqrt(length)) : length);
        }
    },

    /** Halves the longer side each time. */
    BINARY {
        @Override
        List<Sector> split(Sector sector, boolean isWhole) {
            return cut(sector, sector.columns() >= sector.rows(), 2);
        }
    };

    abstract List<Sector> split(Sector sector, boolean isWhole);

    private static List<Sector> cut(Sector sector, boolean across, int parts) {
        int length = across ? sector.columns() : sector.rows();
        return IntStream.range(0, parts)
                .mapToObj(part -> {
                    int from = part * length / parts;
                    int size = (part + 1) * length / parts - from;
                    return across
                            ? new Sector(sector.column() + from, sector.row(), size, sector.rows())
                            : new Sector(sector.column(), sector.row() + from, sector.columns(), size);
                })
                .toList();
    }

    @Override
    public List<Decision> decide(Testbed testbed) {
        Truth truth = Objects.requireNonNull(testbed.truth(), "wide beams need the channel");
        return IntStream.range(0, testbed.users())
                .mapToObj(user -> decide(truth, testbed, user))
                .toList();
    }

    private Decision decide(Truth truth, Testbed testbed, int user) {
        Channel channel = truth.channels().get(user);
        // Each round needs only its strongest beam, which a report lists first under any conditions.
        float[] sweepDb = testbed.survey().sweepsDb()[user];
        // Seeded by the user, so that the noise does not depend on who else is scored.
        SplittableRandom noise = new SplittableRandom(Arrays.hashCode(channel.gains()));
        IntStream.Builder narrow = IntStream.builder();
        int wide = 0;
        int roundTrips = 0;
        Sector kept = new Sector(0, 0, channel.horizontal(), channel.vertical());
        while (!kept.isOneBeam()) {
            List<Sector> parts = split(kept, roundTrips++ == 0);
            float[] partsDb = new float[parts.size()];
            for (int i = 0; i < partsDb.length; i++) {
                Sector part = parts.get(i);
                if (part.isOneBeam()) {
                    int beam = part.column() * channel.vertical() + part.row();
                    narrow.add(beam);
                    partsDb[i] = sweepDb[beam];
                } else {
                    wide++;
                    partsDb[i] = truth.receiver().report(channel.powerMw(part), noise);
                }
            }
            kept = parts.get(Survey.bestBeam(partsDb));
        }
        int[] probes = narrow.build().toArray();
        return Decision.strongest(
                probes, wide, roundTrips, testbed.measure(user, probes).heardDb());
    }
}
