package io.beamscout.internal.simulate;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The people and vehicles that pass through one user's paths. Each path's time is cut into spells, and
 * each spell is blocked or clear as a path of a standing user is.
 */
final class Blockers {
    private static final double SHORTEST_SPELL_S = 0.5;
    private static final double LONGEST_SPELL_S = 2;
    private static final double EDGE_S = 0.2;

    private record Spells(double lengthS, double offset, long seed) {}

    private final double chance;
    private final long seed;
    private final Map<Integer, Spells> spellsOfPath = new HashMap<>();

    Blockers(double chance, long seed) {
        this.chance = chance;
        this.seed = seed;
    }

    /** Returns the factor on a path's power. */
    double gain(int path, double timeS) {
        Spells spells = spellsOfPath.computeIfAbsent(path, this::spells);
        double at = timeS / spells.lengthS + spells.offset;
        long spell = (long) at;
        double entered = Math.min(1, (at - spell) * spells.lengthS / EDGE_S);
        return Decibels.toLinear(-entered * lossDb(spells, spell) - (1 - entered) * lossDb(spells, spell - 1));
    }

    private Spells spells(int path) {
        SplittableRandom random = new SplittableRandom(seed + path);
        return new Spells(random.nextDouble(SHORTEST_SPELL_S, LONGEST_SPELL_S), random.nextDouble(), random.nextLong());
    }

    private double lossDb(Spells spells, long spell) {
        SplittableRandom random = new SplittableRandom(spells.seed + spell);
        return random.nextDouble() < chance
                ? random.nextDouble(Clutter.LEAST_BLOCKAGE_DB, Clutter.MOST_BLOCKAGE_DB)
                : 0;
    }
}
