package twolayer.access.internal.unsourced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twolayer.channel.GaussianChannel;
import twolayer.internal.run.Workers;
import twolayer.scheme.Observation;

/**
 * The receiver at work on one frame. Each round admits the patterns whose slots hold unexplained
 * energy, runs sum-product on all of them jointly, guesses each one's word by ordered statistics,
 * and cancels those that are sure. A canceled word is reviewed as the slots clear.
 *
 * <p>Two users on one pattern cancel each other in half of its slots, so the clearer the channel,
 * the less they look like one user. On a clear one the search goes on with such pairs, for as long
 * as that explains more of the frame. A clear channel also punishes whatever else the model lacks,
 * such as three users on a pattern. So a search that stalls there is repeated as if there were more
 * noise.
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

  /** The noise's variance below which a slot's 0 is told from ±1 well enough to hide a pair. */
  private static final double CLEAR = 0.5;

  /**
   * Where a search ended.
   *
   * @param unexplained the energy that the canceled words leave in the slots
   * @param complete whether a word was canceled for every user
   */
  private record Outcome(List<int[]> messages, double unexplained, boolean complete) {}

  private final Codebook codebook;
  private final int users;
  private final Residual residual;
  private final WordSearch decoder;
  private final List<Candidate> open = new ArrayList<>();
  private final List<Candidate> canceled = new ArrayList<>();

  private Pursuit(Codebook codebook, int users, Observation observation, double blur) {
    this.codebook = codebook;
    this.users = users;
    residual = new Residual(codebook, observation, blur);
    decoder = new WordSearch(codebook.code);
  }

  /**
   * Names what the receiver does on a channel. Checkpoints compare it, so a change needs another.
   */
  public static String name(GaussianChannel channel) {
    return isClear(channel) ? "pursuit of pairs" : "pursuit";
  }

  /** Returns at most as many messages as there are users, the surest first. */
  public static List<int[]> messages(
      Codebook codebook, int users, Observation observation, GaussianChannel channel) {
    Pursuit pursuit = new Pursuit(codebook, users, observation, /* blur= */ 0);
    if (!isClear(channel)) {
      return pursuit.run().messages();
    }
    Outcome outcome = pursuit.runWithPairs();
    if (!outcome.complete()) {
      double blur = CLEAR - channel.sigma() * channel.sigma();
      Outcome blurred = new Pursuit(codebook, users, observation, blur).runWithPairs();
      outcome = blurred.unexplained() < outcome.unexplained() ? blurred : outcome;
    }
    return outcome.messages();
  }

  private static boolean isClear(GaussianChannel channel) {
    return channel.sigma() * channel.sigma() < CLEAR;
  }

  private Outcome runWithPairs() {
    Outcome best = run();
    while (splitPairs()) {
      Outcome next = run();
      if (next.unexplained() >= best.unexplained()) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Outcome outcome() {
    List<int[]> messages =
        Stream.concat(canceled.stream(), open.stream())
            .filter(candidate -> candidate.confidence() > LIST)
            .sorted(Comparator.comparingDouble(Candidate::confidence).reversed())
            .limit(users)
            .map(candidate -> codebook.message(candidate.pattern, candidate.word()))
            .toList();
    return new Outcome(messages, residual.energy(), left() == 0);
  }

  private Outcome run() {
    startAfresh();
    int fewestLeft = left();
    for (int round = 1, idle = 0; idle < PATIENCE; round++) {
      admit();
      iterate();
      boolean finishing = left() == 0 || idle == PATIENCE - 1;
      boolean revised = review(finishing || round % ROUNDS_PER_REVIEW == 0);
      if (left() == 0 && !revised) {
        break;
      }
      cancelSure(idle % 2 == 1 ? THOROUGH : QUICK);
      idle = left() < fewestLeft ? 0 : idle + 1;
      fewestLeft = Math.min(fewestLeft, left());
    }
    return outcome();
  }

  /** Empties the graph, and takes the users who are left for background. */
  private void startAfresh() {
    open.clear();
    residual.connect(open);
    residual.answer(Math.max(1, left()));
  }

  /**
   * Cancels one word on each pattern that seems to have two users, and tells whether there was any.
   * The slots give the bits in which the two words agree, and those fit either word. The other user
   * is then alone on the pattern.
   */
  private boolean splitPairs() {
    restoreShared();
    if (left() == 0) {
      return false;
    }
    startAfresh();
    float[] scores = residual.pairScores();
    double prior = 2 * prior() - StrictMath.log(2); // a Poisson count of 2, against one of 0
    int before = canceled.size();
    for (int pattern : likeliest(scores, prior, (left() + 1) / 2)) {
      Candidate candidate = new Candidate(codebook, pattern, prior + scores[pattern]);
      residual.answerOneOfTwo(candidate);
      candidate.update(prior);
      candidate.reconsider();
      candidate.guess(decoder, THOROUGH);
      if (candidate.confidence() > LIST) {
        residual.cancel(candidate);
        canceled.add(candidate);
      }
    }
    return canceled.size() > before;
  }

  /** Puts back the words that share a pattern, since two wrong ones can make up for each other. */
  private void restoreShared() {
    Map<Integer, Long> sharing =
        Stream.concat(canceled.stream(), open.stream())
            .collect(Collectors.groupingBy(candidate -> candidate.pattern, Collectors.counting()));
    List<Candidate> shared =
        canceled.stream()
            .filter(candidate -> sharing.getOrDefault(candidate.pattern, 0L) > 1)
            .toList();
    shared.forEach(residual::restore);
    canceled.removeAll(shared);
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
    for (int pattern : likeliest(scores, prior, Math.max(0, room - open.size()))) {
      open.add(new Candidate(codebook, pattern, prior + scores[pattern]));
    }
  }

  /** Returns at most so many of the patterns that deserve admission, the likeliest first. */
  private static List<Integer> likeliest(float[] scores, double prior, int most) {
    return IntStream.range(0, scores.length)
        .filter(pattern -> prior + scores[pattern] > ADMIT)
        .boxed()
        .sorted(Comparator.comparingDouble(pattern -> -scores[pattern]))
        .limit(most)
        .toList();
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
