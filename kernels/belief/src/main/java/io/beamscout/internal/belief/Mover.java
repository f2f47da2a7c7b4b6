package io.beamscout.internal.belief;

import io.beamscout.internal.weights.Motion;

/** Moves particles: along a route at their pace, and now and then to another pace or another route. */
final class Mover {
    /** A new particle's pace: mostly that of the survey, and otherwise anything from standing to five times it, either way. */
    private static final float[] PACES = {
        1, 1, 1, 1, 1, 1, 0.8f, 0.8f, 1.25f, 1.25f, 0.6f, 0.4f, 0.2f, 0.2f, 1.6f, 2, 2.5f, 3, 4, 5, 0, 0, -0.2f, -0.5f,
        -0.8f, -1, -1, -1, -1.25f, -2, -3, -4
    };

    // The chances, in one interval, of a change of pace and of being anywhere at all.
    private static final float PACE_CHANGE = 0.2f;
    private static final float RESTART = 0.012f;

    /** A belief can be wrong while no time passes, so this share of each chance is for the occasion itself. */
    private static final float IDLE = 0.3f;

    /** The share of changes that draw a new pace. The others nudge it, by a fixed amount and a share of itself. */
    private static final float NEW_PACE = 0.1f;

    private static final float NUDGE = 0.2f;
    private static final float NUDGE_OF_PACE = 0.4f;

    /** A particle at the end of its route is so many times as likely to leave it. */
    private static final int AT_END = 2;

    private static final int ENTRY_PLACES = 4;

    /** A particle's luck is four draws of 16 bits. */
    private static final int CERTAIN = 1 << 16;

    private static final int DRAW = CERTAIN - 1;
    private static final float FASTEST = 64;
    private static final float MOST_INTERVALS = 1e4f;

    private final RouteMap map;
    private final Motion motion;

    /** For each value of a random byte, the link that a departure takes. */
    private final byte[] linkChoices = new byte[256];

    private final long[] lucks = new long[Track.PARTICLES];
    private final int[] leavers = new int[Track.PARTICLES];
    private final int[] changers = new int[Track.PARTICLES];

    private float intervals;
    private int wanderChance;
    private int paceChance;

    Mover(RouteMap map, Motion motion) {
        this.map = map;
        this.motion = motion;
        for (int draw = 0; draw < linkChoices.length; draw++) {
            boolean isNearby = draw < motion.nearby() * linkChoices.length;
            linkChoices[draw] = (byte) (isNearby ? RouteMap.ALIKE + draw % RouteMap.NEARBY : draw % RouteMap.ALIKE);
        }
    }

    /** Sets the time that the next moves cover, and returns the chance that the user could now be anywhere. */
    float elapse(double seconds) {
        intervals = (float) Math.min(seconds / motion.intervalS(), MOST_INTERVALS);
        float exposure = IDLE + (1 - IDLE) * intervals;
        wanderChance = (int) (CERTAIN * chance((float) motion.wander(), exposure));
        paceChance = (int) (CERTAIN * chance(PACE_CHANGE, exposure));
        return chance(RESTART, exposure);
    }

    /** Puts a particle with no past at a sweep. */
    void place(Track track, int particle, int place, long luck) {
        track.places[particle] = place;
        track.phases[particle] = 0;
        track.paces[particle] = PACES[(int) luck & (PACES.length - 1)];
        track.offsets[particle] = track.handsetOffset;
        track.ages[particle] = 0;
    }

    /** Puts a particle with no past at the start of a route or, if it goes backward, at the end. */
    void enter(Track track, int particle, int route, long luck) {
        place(track, particle, map.entries[route], luck);
        int steps = (int) (luck >>> 32) & (ENTRY_PLACES - 1);
        track.places[particle] = track.paces[particle] < 0
                ? map.along(map.entries[route + 1] - 1, -steps)
                : map.along(map.entries[route], steps);
    }

    /**
     * Moves the first so many particles. Chance is drawn first, and the map is read in loops that do not branch on
     * it, where the cache misses overlap.
     */
    void move(Track track, int count) {
        int[] places = track.places;
        float[] paces = track.paces;
        int leaving = 0;
        int changing = 0;
        for (int i = 0; i < count; i++) {
            long luck = track.nextRandom();
            lucks[i] = luck;
            boolean isAtEnd = map.along(places[i], paces[i] > 0 ? 1 : -1) == places[i];
            leavers[leaving] = i;
            leaving += (((int) (luck >>> 32) & DRAW) - (isAtEnd ? AT_END * wanderChance : wanderChance)) >>> 31;
            changers[changing] = i;
            changing += (((int) luck & DRAW) - paceChance) >>> 31;
        }
        for (int n = 0; n < changing; n++) {
            paces[changers[n]] = changed(paces[changers[n]], (int) (lucks[changers[n]] >>> 16) & DRAW);
        }
        for (int n = 0; n < leaving; n++) {
            int i = leavers[n];
            int link = map.link(places[i], linkChoices[(int) (lucks[i] >>> 56)]);
            int turned = link >> 31;
            places[i] = link ^ turned;
            paces[i] *= 1 | turned;
        }
        for (int i = 0; i < count; i++) {
            float ahead = track.phases[i] + paces[i] * intervals;
            int steps = Math.round(ahead);
            places[i] = map.along(places[i], steps);
            track.phases[i] = ahead - steps;
        }
    }

    private static float changed(float pace, int draw) {
        if (draw < NEW_PACE * CERTAIN) {
            return PACES[draw & (PACES.length - 1)];
        }
        float nudge = (draw & 0xff) / 127.5f - 1;
        return Math.clamp(pace + nudge * (NUDGE + NUDGE_OF_PACE * Math.abs(pace)), -FASTEST, FASTEST);
    }

    /** Rises from 0 toward 1, and is {@code usual} at an exposure of 1. */
    private static float chance(float usual, float exposure) {
        return usual * exposure / (1 - usual + usual * exposure);
    }
}
