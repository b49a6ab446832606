package twolayer.access.internal.unsourced;

import static twolayer.access.internal.unsourced.Background.STEPS;
import static twolayer.access.internal.unsourced.OnOffRule.MARGIN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import twolayer.scheme.Observation;

/** The slots of a frame less the users who are decoded, and the candidates who share them. */
final class Residual {
  private static final int SHIFTS = 2 * MARGIN + 1;

  private final Codebook codebook;
  private final Background background;
  private final OnOffRule rule = new OnOffRule();
  private final Observation observation;

  /** What is left in each slot, in steps of the background's table. */
  private final int[] values;

  /** For each slot, its likelihood if −2 to 2 were added to what the candidates send. */
  private final double[] shifted;

  /** Slot t has the edges firstEdge[t] to firstEdge[t + 1] − 1, each one copy of one candidate. */
  private final int[] firstEdge;

  private float[][] messagesOfEdge = new float[0][];
  private int[] copyOfEdge = new int[0];
  private int highestDegree;

  /** Takes the slots to have more noise than they do, by the variance {@code blur}. */
  Residual(Codebook codebook, Observation observation, double blur) {
    this.codebook = codebook;
    this.observation = observation;
    background = new Background(observation.channel(), blur);
    values = new int[codebook.slots];
    Arrays.setAll(values, slot -> Background.inSteps(observation.value(slot)));
    shifted = new double[SHIFTS * values.length];
    firstEdge = new int[values.length + 1];
  }

  /** Takes a candidate's word out of the slots. */
  void cancel(Candidate candidate) {
    codebook.add(candidate.slotOfCopy, candidate.word(), -STEPS, values);
  }

  /** Puts a canceled word back. */
  void restore(Candidate candidate) {
    codebook.add(candidate.slotOfCopy, candidate.word(), STEPS, values);
  }

  /** Returns the sum of the squares of what is left in the slots that arrived, in squared steps. */
  double energy() {
    return IntStream.range(0, values.length)
        .filter(slot -> !observation.isErased(slot))
        .mapToDouble(slot -> (double) values[slot] * values[slot])
        .sum();
  }

  /** Builds the graph of these candidates. */
  void connect(List<Candidate> candidates) {
    Arrays.fill(firstEdge, 0);
    for (Candidate candidate : candidates) {
      for (int slot : candidate.slotOfCopy) {
        firstEdge[slot]++;
      }
    }
    highestDegree = Arrays.stream(firstEdge).max().orElseThrow();
    for (int slot = 0; slot < values.length; slot++) {
      firstEdge[slot + 1] += firstEdge[slot];
    }
    copyOfEdge = new int[firstEdge[values.length]];
    messagesOfEdge = new float[copyOfEdge.length][];
    for (Candidate candidate : candidates) {
      for (int copy = 0; copy < candidate.slotOfCopy.length; copy++) {
        int edge = --firstEdge[candidate.slotOfCopy[copy]];
        messagesOfEdge[edge] = candidate.messages;
        copyOfEdge[edge] = copy;
      }
    }
  }

  /** Lets every slot answer its candidates, while this many users are still to be found. */
  void answer(double unknownUsers) {
    background.expect(unknownUsers * codebook.copies() / values.length);
    double[] beliefs = new double[2 * highestDegree];
    double[] likelihoods = new double[2 * highestDegree + SHIFTS];
    double[] ofSlot = new double[SHIFTS];
    for (int slot = 0; slot < values.length; slot++) {
      int first = firstEdge[slot];
      int degree = firstEdge[slot + 1] - first;
      boolean erased = observation.isErased(slot);
      for (int i = 0; i < 2 * degree + SHIFTS; i++) {
        likelihoods[i] = erased ? 1 : background.at(values[slot] - STEPS * (i - degree - MARGIN));
      }
      for (int i = 0; i < degree; i++) {
        beliefs[2 * i] = messagesOfEdge[first + i][2 * copyOfEdge[first + i]];
        beliefs[2 * i + 1] = messagesOfEdge[first + i][2 * copyOfEdge[first + i] + 1];
      }
      rule.answer(beliefs, degree, likelihoods, ofSlot);
      for (int i = 0; i < degree; i++) {
        messagesOfEdge[first + i][2 * copyOfEdge[first + i]] = (float) beliefs[2 * i];
        messagesOfEdge[first + i][2 * copyOfEdge[first + i] + 1] = (float) beliefs[2 * i + 1];
      }
      System.arraycopy(ofSlot, 0, shifted, SHIFTS * slot, SHIFTS);
    }
  }

  /** Returns for every pattern the log likelihood ratio of one more user on it. */
  float[] scores() {
    float[] ofSlots = new float[values.length];
    for (int slot = 0, at = MARGIN; slot < values.length; slot++, at += SHIFTS) {
      ofSlots[slot] =
          (float) StrictMath.log((shifted[at - 1] + shifted[at + 1]) / (2 * shifted[at]));
    }
    return codebook.correlate(ofSlots);
  }

  /**
   * Returns for every pattern the log likelihood ratio of two more users on it, whose symbols add
   * up to −2, 0 or 2 with the probabilities ¼, ½ and ¼.
   */
  float[] pairScores() {
    float[] ofSlots = new float[values.length];
    for (int slot = 0, at = MARGIN; slot < values.length; slot++, at += SHIFTS) {
      ofSlots[slot] =
          (float) StrictMath.log(0.5 + (shifted[at - 2] + shifted[at + 2]) / (4 * shifted[at]));
    }
    return codebook.correlate(ofSlots);
  }

  /** Gives a candidate outside the graph the slots' answers to one of two users on its pattern. */
  void answerOneOfTwo(Candidate candidate) {
    for (int copy = 0; copy < candidate.slotOfCopy.length; copy++) {
      int silent = SHIFTS * candidate.slotOfCopy[copy] + MARGIN;
      candidate.messages[2 * copy] = (float) (0.5 + shifted[silent + 2] / (2 * shifted[silent]));
      candidate.messages[2 * copy + 1] =
          (float) (0.5 + shifted[silent - 2] / (2 * shifted[silent]));
    }
  }

  /** Gives a canceled candidate the answers that it would have had from the slots. */
  void answerCanceled(Candidate candidate) {
    for (int bit = 0; bit < candidate.word().length; bit++) {
      for (int copy = codebook.firstCopy[bit]; copy < codebook.firstCopy[bit + 1]; copy++) {
        int silent = SHIFTS * candidate.slotOfCopy[copy] + MARGIN - (1 - 2 * candidate.word()[bit]);
        candidate.messages[2 * copy] = (float) (shifted[silent + 1] / shifted[silent]);
        candidate.messages[2 * copy + 1] = (float) (shifted[silent - 1] / shifted[silent]);
      }
    }
  }
}
