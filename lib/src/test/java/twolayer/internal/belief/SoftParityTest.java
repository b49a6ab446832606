package twolayer.internal.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import twolayer.math.RandomStreams;

class SoftParityTest {
  @Test
  void aCheckAgreesWithEnumeration() {
    RandomGenerator random = RandomStreams.of(1);
    for (int degree = 2; degree <= 10; degree++) {
      double[] beliefs = random.doubles(degree, -2, 2).map(power -> Math.pow(10, power)).toArray();
      double[] messages = new double[degree];
      SoftParity.answer(beliefs.clone(), degree, messages);
      for (int bit = 0; bit < degree; bit++) {
        double[] byValue = new double[2];
        for (int word = 0; word < 1 << degree; word++) {
          double weight = 1 - Integer.bitCount(word) % 2;
          for (int other = 0; other < degree; other++) {
            weight *= other != bit && (word >> other & 1) == 1 ? beliefs[other] : 1;
          }
          byValue[word >> bit & 1] += weight;
        }
        assertEquals(1, messages[bit] * byValue[0] / byValue[1], 1e-10);
      }
    }
  }
}
