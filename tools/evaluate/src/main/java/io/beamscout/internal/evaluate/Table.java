package io.beamscout.internal.evaluate;

import java.io.PrintWriter;

/** Columns with a title. */
public record Table(String title, Columns columns) {
    public void print(PrintWriter out) {
        out.println();
        out.println(title + ":");
        columns.lines().forEach(out::println);
    }
}
