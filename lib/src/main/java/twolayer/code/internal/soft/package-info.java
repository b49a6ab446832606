/** MAP decoding of a whole word from the odds of its bits. Not API. */
@NullMarked
package twolayer.code.internal.soft;

import org.jspecify.annotations.NullMarked;
