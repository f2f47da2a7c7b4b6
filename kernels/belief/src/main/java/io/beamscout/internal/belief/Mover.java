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
    private static final float AT_END = 2;

    private static final int ENTRY_PLACES = 4;

    /** A particle's luck is four draws of 16 bits. */
    private static final int CERTAIN = 1 << 16;

    private static final int DRAW = CERTAIN - 1;
    private static final float MOST_INTERVALS = 1e4f;

    private final RouteMap map;
    private final Motion motion;
    private final int nearbyChance;

    private float intervals;
    private int wanderChance;
    private int paceChance;

    Mover(RouteMap map, Motion motion) {
        this.map = map;
        this.motion = motion;
        nearbyChance = (int) (CERTAIN * motion.nearby());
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
    void enter(Track track, int particle, int entry, long luck) {
        place(track, particle, entry, luck);
        int steps = (int) (luck >>> 32) & (ENTRY_PLACES - 1);
        int last = map.last(entry);
        track.places[particle] =
                track.paces[particle] < 0 ? Math.max(entry, last - steps) : Math.min(last, entry + steps);
    }

    void move(Track track, int particle, long luck) {
        int place = track.places[particle];
        float pace = track.paces[particle];
        if (((int) luck & DRAW) < paceChance) {
            pace = changed(pace, (int) (luck >>> 16) & DRAW);
        }
        boolean isAtEnd = pace > 0 ? place == map.last(place) : place == map.first(place);
        if (((int) (luck >>> 32) & DRAW) < wanderChance * (isAtEnd ? AT_END : 1)) {
            int pick = (int) (luck >>> 48);
            int link = map.link(
                    place, pick < nearbyChance ? RouteMap.ALIKE + pick % RouteMap.NEARBY : pick % RouteMap.ALIKE);
            place = link < 0 ? ~link : link;
            pace = link < 0 ? -pace : pace;
        }
        float ahead = track.phases[particle] + pace * intervals;
        int steps = Math.round(ahead);
        track.places[particle] = Math.max(map.first(place), Math.min(map.last(place), place + steps));
        track.phases[particle] = ahead - steps;
        track.paces[particle] = pace;
    }

    private static float changed(float pace, int draw) {
        if (draw < NEW_PACE * CERTAIN) {
            return PACES[draw & (PACES.length - 1)];
        }
        float nudge = (draw & 0xff) / 127.5f - 1;
        return pace + nudge * (NUDGE + NUDGE_OF_PACE * Math.abs(pace));
    }

    /** Rises from 0 toward 1, and is {@code usual} at an exposure of 1. */
    private static float chance(float usual, float exposure) {
        return usual * exposure / (1 - usual + usual * exposure);
    }
}
