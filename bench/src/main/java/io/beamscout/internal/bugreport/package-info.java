/** One file that says how every backend fares on a machine. */
@NullMarked
package io.beamscout.internal.bugreport;

import org.jspecify.annotations.NullMarked;
