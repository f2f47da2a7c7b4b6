/** What the engine shares with the command line. Not API. */
@NullMarked
package io.beamscout.internal.engine;

import org.jspecify.annotations.NullMarked;
