package io.beamscout.internal.belief;

import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Where a user can go from each stored sweep. Sweeps are renumbered as <em>places</em>, route after route,
 * so that moving along one is an addition. A sweep on no route is a route of one place.
 *
 * <p>What every move reads is one long a place, which keeps a large survey's within the second cache. The links,
 * which only a departure reads, lie apart.
 */
final class RouteMap {
    static final int ALIKE = 8;
    static final int NEARBY = 5;

    private static final int LINKS = ALIKE + NEARBY;

    /** The very nearest sweeps are no move at all, so one in so many is linked. */
    private static final int NEARBY_STRIDE = 4;

    /** A route's heading is taken over so many places to either side. */
    private static final int HEADING_REACH = 4;

    /** No move is longer, so a place need not know that its route goes on farther. */
    private static final int FARTHEST = 0xffff;

    /** By the levels, which copies of a survey with other settings share. */
    private static final Map<byte[], RouteMap> SHARED = new WeakHashMap<>();

    final int places;

    /** The first place of each route, and then the first that is on none. */
    final int[] entries;

    /** From the top: the places behind on the route, in 16 bits, those ahead, and the sweep. */
    private final long[] facts;

    private final int[] links;
    private final int[] placeOfSweep;

    /** Maps a survey once, however many engines serve it. */
    static synchronized RouteMap of(StoredSurvey survey) {
        return SHARED.computeIfAbsent(survey.levels(), unused -> new RouteMap(survey));
    }

    private RouteMap(StoredSurvey survey) {
        places = survey.sweeps();
        facts = new long[places];
        links = new int[places * LINKS];
        placeOfSweep = new int[places];
        int[][] routes = survey.motion().routes().each();
        entries = new int[routes.length + 1];
        int[] routeOfSweep = new int[places];
        Arrays.setAll(routeOfSweep, sweep -> ~sweep);
        int place = 0;
        for (int route = 0; route < routes.length; entries[++route] = place) {
            for (int i = 0; i < routes[route].length; i++) {
                put(place++, routes[route][i], i, routes[route].length - 1 - i);
                routeOfSweep[routes[route][i]] = route;
            }
        }
        for (int sweep = 0; sweep < places; sweep++) {
            if (routeOfSweep[sweep] < 0) {
                put(place++, sweep, 0, 0);
            }
        }
        link(survey, routeOfSweep);
    }

    int routes() {
        return entries.length - 1;
    }

    int sweep(int place) {
        return (int) facts[place];
    }

    int place(int sweep) {
        return placeOfSweep[sweep];
    }

    /** Returns the place so many steps along a route, or its end. */
    int along(int place, int steps) {
        long fact = facts[place];
        return place + Math.max(-(int) (fact >>> 48), Math.min(steps, (int) (fact >>> 32) & FARTHEST));
    }

    /** Returns a place that is alike or, from index {@link #ALIKE} on, nearby; its complement if its route runs the other way. */
    int link(int place, int index) {
        return links[place * LINKS + index];
    }

    private void put(int place, int sweep, int behind, int ahead) {
        facts[place] = ((long) Math.min(behind, FARTHEST) << 48) | ((long) Math.min(ahead, FARTHEST) << 32) | sweep;
        placeOfSweep[sweep] = place;
    }

    private void link(StoredSurvey survey, int[] routeOfSweep) {
        int[][] alike = AlikeSweeps.find(survey, routeOfSweep, ALIKE);
        int[][] nearby = NearbySweeps.find(survey.eastDm(), survey.northDm(), NEARBY, NEARBY_STRIDE);
        for (int place = 0; place < places; place++) {
            int sweep = sweep(place);
            for (int index = 0; index < LINKS; index++) {
                int[] others = index < ALIKE || sweep >= nearby.length ? alike[sweep] : nearby[sweep];
                int other = others.length == 0 ? place : place(others[index % others.length]);
                links[place * LINKS + index] = runOpposite(survey, place, other) ? ~other : other;
            }
        }
    }

    /** Tells whether the beams that rise along one route mostly fall along the other. */
    private boolean runOpposite(StoredSurvey survey, int place, int other) {
        if (Math.max(place, other) >= entries[routes()]) {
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
        return sweep(along(place, steps));
    }
}
