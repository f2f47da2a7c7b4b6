package io.beamscout.internal.weights;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Models for checking arithmetic. No bias is 0 and no gain is 1, so a kernel can leave none out unseen. */
public final class RandomModel {
    private RandomModel() {}

    public static ModelData of(Shape shape, int pairs, long seed) {
        Random random = new Random(seed);
        List<Weights.Pair> networks = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            networks.add(new Weights.Pair(network(shape, random), network(shape, random)));
        }
        Position centre = new Position(100, -20);
        return new ModelData(
                new Weights(new Scaling(-95, 12, -115, centre, 60, 1e-3), networks),
                new Mask(3, 0.5),
                new Site(Site.Units.DBM, null, centre),
                Map.of("source", "random weights, seed " + seed));
    }

    private static Network network(Shape shape, Random random) {
        return new Network(shape, "", (name, dimensions) -> {
            double centre = name.matches(".*norm.\\.weight") ? 1 : 0;
            double spread = dimensions.size() == 2 ? 1 / Math.sqrt(dimensions.getLast()) : 0.25;
            if (name.equals("head.weight")) {
                spread /= 2; // keeps most means above the floor, where an error shows
            }
            float[] values = new float[Shape.size(dimensions)];
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) (centre + spread * random.nextGaussian());
            }
            return values;
        });
    }
}
