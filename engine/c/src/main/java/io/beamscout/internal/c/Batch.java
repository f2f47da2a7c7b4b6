package io.beamscout.internal.c;

import io.beamscout.engine.BeamSearch;

/** Searches that wait to start, or to advance, in one call of the backend. */
final class Batch {
    private static final int CAPACITY = 1024;

    final SearchedUser[] users = new SearchedUser[CAPACITY];
    final BeamSearch[] searches = new BeamSearch[CAPACITY];
    final int[] turnIndices = new int[CAPACITY];
    final double[] x = new double[CAPACITY];
    final double[] y = new double[CAPACITY];
    int size;

    void add(SearchedUser user, int turnIndex, double east, double north) {
        users[size] = user;
        searches[size] = user.search;
        turnIndices[size] = turnIndex;
        x[size] = east;
        y[size] = north;
        size++;
    }

    boolean isFull() {
        return size == CAPACITY;
    }
}
