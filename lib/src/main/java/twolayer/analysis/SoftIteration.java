package twolayer.analysis;

/**
 * One iteration of the soft decoder's density evolution, in the order of {@link Iteration}.
 *
 * <p>Each kind of message is summed up by its uncertainty, the mean of 4 Pr[0] Pr[1]. That is 1 for
 * a message that says nothing and 0 for a certain one, so for the paper's messages it would be the
 * erasure probability.
 *
 * @param index ℓ, from 0
 * @param bitToCheck the uncertainty of the messages from bits to checks
 * @param checkToBit that of the messages from checks to bits
 * @param bitToTime that of the messages from bits to slots
 * @param timeToBit that of the messages from slots to bits
 */
public record SoftIteration(
    int index, double bitToCheck, double checkToBit, double bitToTime, double timeToBit) {}
