/** Draws an evaluation as one HTML file, with no script and nothing to fetch. */
@NullMarked
package io.beamscout.internal.report;

import org.jspecify.annotations.NullMarked;
