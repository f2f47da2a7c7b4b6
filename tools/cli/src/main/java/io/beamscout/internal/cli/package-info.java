/** The commands. They parse, print and leave the work to other packages. */
@NullMarked
package io.beamscout.internal.cli;

import org.jspecify.annotations.NullMarked;
