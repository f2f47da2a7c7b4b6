package io.beamscout.internal.survey;

import java.util.Arrays;

/** Ints in pages. An array that doubles would need three times their room as it grew, and all in one piece. */
final class IntList {
    private static final int PAGE_BITS = 14;
    private static final int IN_PAGE = (1 << PAGE_BITS) - 1;

    private int[][] pages = new int[1][];
    private int size;

    int size() {
        return size;
    }

    void add(int value) {
        if ((size & IN_PAGE) == 0) {
            int page = size >>> PAGE_BITS;
            pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
            pages[page] = new int[IN_PAGE + 1];
        }
        set(size, value);
        size = Math.incrementExact(size);
    }

    int get(int index) {
        return pages[index >>> PAGE_BITS][index & IN_PAGE];
    }

    void set(int index, int value) {
        pages[index >>> PAGE_BITS][index & IN_PAGE] = value;
    }

    void clear() {
        pages = new int[1][];
        size = 0;
    }
}
