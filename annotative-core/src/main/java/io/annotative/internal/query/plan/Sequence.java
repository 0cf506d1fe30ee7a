package io.annotative.internal.query.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * What {@code NEXT} matches. Unlike the hits of a {@link Plan}, its matches may nest: in {@code
 * fresh NEXT (orange OR "orange juice") NEXT bottle} the longer alternative must survive until
 * {@code bottle} has been tried.
 */
public sealed interface Sequence {
  /** Returns the plans at the leaves. */
  List<Plan> steps();

  /** The hits of one plan. */
  record Step(Plan plan) implements Sequence {
    @Override
    public List<Plan> steps() {
      return List.of(plan);
    }
  }

  /** The matches of any of the options. */
  record Choice(List<Sequence> options) implements Sequence {
    @Override
    public List<Plan> steps() {
      return stepsOf(options);
    }
  }

  /** A match of each part, each starting just after the one before. */
  record Chain(List<Sequence> parts) implements Sequence {
    @Override
    public List<Plan> steps() {
      return stepsOf(parts);
    }
  }

  private static List<Plan> stepsOf(List<Sequence> sequences) {
    List<Plan> steps = new ArrayList<>();
    sequences.forEach(sequence -> steps.addAll(sequence.steps()));
    return steps;
  }
}
