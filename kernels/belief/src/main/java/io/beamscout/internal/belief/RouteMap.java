package io.beamscout.internal.belief;

import io.beamscout.internal.weights.StoredSurvey;
import java.util.BitSet;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Where a user can go from each stored sweep. Sweeps are renumbered as <em>places</em>, route after route,
 * so that moving along one is an addition. A sweep on no route is a route of one place.
 *
 * <p>A place's facts are 16 ints side by side, so a move costs one miss of the cache.
 */
final class RouteMap {
    static final int ALIKE = 8;
    static final int NEARBY = 5;

    /** The very nearest sweeps are no move at all, so one in so many is linked. */
    private static final int NEARBY_STRIDE = 4;

    private static final int SWEEP = 0;
    private static final int FIRST = 1;
    private static final int LAST = 2;
    private static final int LINKS = 3;
    private static final int STRIDE = LINKS + ALIKE + NEARBY;

    /** A route's heading is taken over so many places to either side. */
    private static final int HEADING_REACH = 4;

    /** By the levels, which copies of a survey with other settings share. */
    private static final Map<byte[], RouteMap> SHARED = new WeakHashMap<>();

    final int places;
    private final int[] facts;
    private final int[] placeOfSweep;

    /** The first place of each route. */
    final int[] entries;

    /** Maps a survey once, however many engines serve it. */
    static synchronized RouteMap of(StoredSurvey survey) {
        return SHARED.computeIfAbsent(survey.levels(), unused -> new RouteMap(survey));
    }

    private RouteMap(StoredSurvey survey) {
        places = survey.sweeps();
        facts = new int[places * STRIDE];
        placeOfSweep = new int[places];
        BitSet routed = new BitSet();
        entries = new int[survey.motion().routes().count()];
        int place = 0;
        int routes = 0;
        for (int[] route : survey.motion().routes().each()) {
            for (int i = 0; i < route.length; i++) {
                put(place + i, route[i], place, place + route.length - 1);
                routed.set(route[i]);
            }
            entries[routes++] = place;
            place += route.length;
        }
        for (int sweep = routed.nextClearBit(0); sweep < places; sweep = routed.nextClearBit(sweep + 1)) {
            put(place, sweep, place, place);
            place++;
        }
        link(survey);
    }

    int sweep(int place) {
        return facts[place * STRIDE + SWEEP];
    }

    int place(int sweep) {
        return placeOfSweep[sweep];
    }

    int first(int place) {
        return facts[place * STRIDE + FIRST];
    }

    int last(int place) {
        return facts[place * STRIDE + LAST];
    }

    /** Returns a place that is alike or, from index {@link #ALIKE} on, nearby; its complement if its route runs the other way. */
    int link(int place, int index) {
        return facts[place * STRIDE + LINKS + index];
    }

    private void put(int place, int sweep, int first, int last) {
        facts[place * STRIDE + SWEEP] = sweep;
        facts[place * STRIDE + FIRST] = first;
        facts[place * STRIDE + LAST] = last;
        placeOfSweep[sweep] = place;
    }

    private void link(StoredSurvey survey) {
        int[] routeOfSweep = new int[places];
        for (int sweep = 0; sweep < places; sweep++) {
            routeOfSweep[sweep] = first(place(sweep));
        }
        int[][] alike = AlikeSweeps.find(survey, routeOfSweep, ALIKE);
        int[][] nearby = NearbySweeps.find(survey.eastDm(), survey.northDm(), NEARBY, NEARBY_STRIDE);
        for (int place = 0; place < places; place++) {
            int sweep = sweep(place);
            for (int index = 0; index < ALIKE + NEARBY; index++) {
                int[] others = index < ALIKE || sweep >= nearby.length ? alike[sweep] : nearby[sweep];
                int other = others.length == 0 ? place : place(others[index % others.length]);
                facts[place * STRIDE + LINKS + index] = runOpposite(survey, place, other) ? ~other : other;
            }
        }
    }

    /** Tells whether the beams that rise along one route mostly fall along the other. */
    private boolean runOpposite(StoredSurvey survey, int place, int other) {
        if (first(place) == last(place) || first(other) == last(other)) {
            return false;
        }
        byte[] levels = survey.levels();
        int beams = survey.beams();
        int behind = beams * sweepBeside(place, -HEADING_REACH);
        int ahead = beams * sweepBeside(place, HEADING_REACH);
        int otherBehind = beams * sweepBeside(other, -HEADING_REACH);
        int otherAhead = beams * sweepBeside(other, HEADING_REACH);
        int products = 0;
        int rises = 0;
        int otherRises = 0;
        for (int beam = 0; beam < beams; beam++) {
            int rise = levels[ahead + beam] - levels[behind + beam];
            int otherRise = levels[otherAhead + beam] - levels[otherBehind + beam];
            products += rise * otherRise;
            rises += rise;
            otherRises += otherRise;
        }
        return (long) products * beams < (long) rises * otherRises;
    }

    private int sweepBeside(int place, int steps) {
        return sweep(Math.clamp(place + steps, first(place), last(place)));
    }
}
