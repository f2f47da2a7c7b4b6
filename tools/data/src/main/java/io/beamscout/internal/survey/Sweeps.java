package io.beamscout.internal.survey;

/**
 * Powers as the file has them, a row for each user. There is at least one row.
 *
 * @param name what messages call the file
 * @param values a row may hold the beams several times over, once for each receive beam, until {@link Powers} has it
 * @param unit what the file calls the unit, or empty
 * @param firstBeam the file's number for beam 0
 */
record Sweeps(String name, float[][] values, int beams, Places places, String unit, int firstBeam) {
    /** Names the file, row and column that a power came from. */
    interface Places {
        String of(int row, int beam);
    }

    Sweeps(String name, float[][] values, Places places, String unit, int firstBeam) {
        this(name, values, values[0].length, places, unit, firstBeam);
    }

    Sweeps withUnit(String replacement) {
        return new Sweeps(name, values, beams, places, replacement, firstBeam);
    }

    int rows() {
        return values.length;
    }
}
