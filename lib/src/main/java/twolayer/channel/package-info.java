/** The binary adder channel with erasures, its capacities, and the activity of its users. */
@NullMarked
package twolayer.channel;

import org.jspecify.annotations.NullMarked;
