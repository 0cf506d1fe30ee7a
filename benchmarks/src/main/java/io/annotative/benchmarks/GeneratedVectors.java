package io.annotative.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.lucene.util.VectorUtil;

/**
 * Unit vectors that are made again from their numbers, so that none is kept. Like a model's they
 * have few degrees of freedom: points in overlapping clusters, projected up, with a little noise.
 */
final class GeneratedVectors {
  static final int DIMENSION = 384;
  private static final int LATENT = 32;
  private static final int CLUSTERS = 500;

  private final float[][] axes = new float[LATENT][];
  private final float[][] centres = new float[CLUSTERS][];

  GeneratedVectors() {
    SplittableRandom random = new SplittableRandom(-1);
    Arrays.setAll(axes, i -> gaussians(random, DIMENSION));
    Arrays.setAll(centres, i -> gaussians(random, LATENT));
  }

  private static float[] gaussians(SplittableRandom random, int count) {
    float[] numbers = new float[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = (float) random.nextGaussian();
    }
    return numbers;
  }

  float[] get(int number) {
    SplittableRandom random = new SplittableRandom(number).split();
    float[] centre = centres[random.nextInt(CLUSTERS)];
    float[] vector = gaussians(random, DIMENSION);
    for (int axis = 0; axis < LATENT; axis++) {
      float along = centre[axis] + (float) random.nextGaussian();
      for (int i = 0; i < DIMENSION; i++) {
        vector[i] += along * axes[axis][i];
      }
    }
    return VectorUtil.l2normalize(vector);
  }
}
