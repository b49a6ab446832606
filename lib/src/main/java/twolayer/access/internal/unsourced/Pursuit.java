package twolayer.access.internal.unsourced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twolayer.internal.run.Workers;
import twolayer.scheme.Observation;

/**
 * The receiver at work on one frame. Each round admits the patterns whose slots hold unexplained
 * energy, runs sum-product on all of them jointly, guesses each one's word by ordered statistics,
 * and cancels those that are sure. A canceled word is reviewed as the slots clear.
 */
public final class Pursuit {
  private static final int ITERATIONS_PER_ROUND = 3;
  private static final int ROUNDS_PER_REVIEW = 5;

  /** The search ends after this many rounds in which no more users were decoded. */
  private static final int PATIENCE = 8;

  /** The efforts of ordered statistics, while users are being decoded and in a stall. */
  private static final int QUICK = 80;

  private static final int THOROUGH = 135;

  /** Log odds that a pattern is in use, at which it enters the graph, leaves it, or is guessed. */
  private static final double ADMIT = -4;

  private static final double DROP = -5;
  private static final double GUESS = -1;

  /** Confidences at which a word is listed, stays canceled, is canceled, or is seldom reviewed. */
  private static final double LIST = -2;

  private static final double KEEP = 2;
  private static final double CANCEL = 6;
  private static final double SURE = 10;

  /** Bounds the work in an overloaded frame, which grows with the square of a slot's degree. */
  private static final int MOST_CANDIDATES_PER_SLOT = 8;

  private static final int SPARE_CANDIDATES = 8;

  private final Codebook codebook;
  private final int users;
  private final Residual residual;
  private final WordSearch decoder;
  private final List<Candidate> open = new ArrayList<>();
  private final List<Candidate> canceled = new ArrayList<>();

  private Pursuit(Codebook codebook, int users, Observation observation) {
    this.codebook = codebook;
    this.users = users;
    residual = new Residual(codebook, observation);
    decoder = new WordSearch(codebook.code);
  }

  /** Returns at most as many messages as there are users, the surest first. */
  public static List<int[]> messages(Codebook codebook, int users, Observation observation) {
    Pursuit pursuit = new Pursuit(codebook, users, observation);
    pursuit.run();
    return Stream.concat(pursuit.canceled.stream(), pursuit.open.stream())
        .filter(candidate -> candidate.confidence() > LIST)
        .sorted(Comparator.comparingDouble(Candidate::confidence).reversed())
        .limit(users)
        .map(candidate -> codebook.message(candidate.pattern, candidate.word()))
        .toList();
  }

  private void run() {
    residual.answer(users);
    int fewestLeft = users;
    for (int round = 1, idle = 0; idle < PATIENCE; round++) {
      admit();
      iterate();
      boolean finishing = left() == 0 || idle == PATIENCE - 1;
      boolean revised = review(finishing || round % ROUNDS_PER_REVIEW == 0);
      if (left() == 0 && !revised) {
        return;
      }
      cancelSure(idle % 2 == 1 ? THOROUGH : QUICK);
      idle = left() < fewestLeft ? 0 : idle + 1;
      fewestLeft = Math.min(fewestLeft, left());
    }
  }

  /** Drops the patterns that proved silent, and fills the room with the likeliest others. */
  private void admit() {
    float[] scores = residual.scores();
    for (Candidate candidate : open) {
      if (candidate.logOdds() < -DROP) { // a pattern that is surely in use may get a second user
        scores[candidate.pattern] = Float.NEGATIVE_INFINITY;
      }
    }
    open.removeIf(candidate -> candidate.logOdds() < DROP);
    double prior = prior();
    int room =
        Math.min(
            2 * left() + SPARE_CANDIDATES,
            MOST_CANDIDATES_PER_SLOT * codebook.slots / codebook.copies());
    IntStream.range(0, scores.length)
        .filter(pattern -> prior + scores[pattern] > ADMIT)
        .boxed()
        .sorted(Comparator.comparingDouble(pattern -> -scores[pattern]))
        .limit(Math.max(0, room - open.size()))
        .forEachOrdered(
            pattern -> open.add(new Candidate(codebook, pattern, prior + scores[pattern])));
  }

  private void iterate() {
    residual.connect(open);
    for (int iteration = 0; iteration < ITERATIONS_PER_ROUND; iteration++) {
      Workers.stopIfInterrupted();
      double followed = open.stream().mapToDouble(Candidate::activity).sum();
      residual.answer(Math.max(0.5, left() - followed));
      open.forEach(candidate -> candidate.update(prior()));
    }
  }

  /** Decodes the doubtful canceled words again, or all, and tells whether any was changed. */
  private boolean review(boolean all) {
    boolean revised = false;
    for (Candidate candidate : List.copyOf(canceled)) {
      if (all || candidate.confidence() < SURE) {
        int[] before = candidate.word();
        residual.answerCanceled(candidate);
        residual.restore(candidate);
        candidate.update(prior());
        candidate.reconsider();
        candidate.guess(decoder, QUICK);
        if (candidate.confidence() < KEEP) {
          canceled.remove(candidate);
          open.add(candidate);
        } else {
          residual.cancel(candidate);
        }
        revised |= candidate.confidence() < KEEP || !Arrays.equals(before, candidate.word());
      }
    }
    return revised;
  }

  private void cancelSure(int effort) {
    List<Candidate> sure = new ArrayList<>();
    for (Candidate candidate : open) {
      Workers.stopIfInterrupted();
      // Two users on one pattern could both guess the same word, so the second waits a round.
      if (candidate.logOdds() > GUESS
          && sure.stream().noneMatch(other -> other.pattern == candidate.pattern)) {
        candidate.guess(decoder, effort);
        if (candidate.confidence() > CANCEL) {
          residual.cancel(candidate);
          sure.add(candidate);
        }
      }
    }
    open.removeAll(sure);
    canceled.addAll(sure);
  }

  private int left() {
    return Math.max(0, users - canceled.size());
  }

  /** Returns the log odds that a given pattern belongs to one of the users who are left. */
  private double prior() {
    return StrictMath.log(Math.max(1.0, left()) / codebook.patterns());
  }
}
