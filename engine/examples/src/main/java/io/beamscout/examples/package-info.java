/** Code to copy into a scheduler. Start at {@link io.beamscout.examples.SlotLoop}. */
@NullMarked
package io.beamscout.examples;

import org.jspecify.annotations.NullMarked;
