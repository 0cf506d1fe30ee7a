package io.annotative.internal.list;

import io.annotative.Hopper;
import java.io.IOException;

/** A list whose cursors and probes check their protocols. */
public record AssertingList(AnnotationList in) implements AnnotationList {
  @Override
  public Shape shape() {
    return in.shape();
  }

  @Override
  public long count() throws IOException {
    return in.count();
  }

  @Override
  public Cursor cursor(boolean withValues) throws IOException {
    return new AssertingCursor(in.cursor(withValues), shape());
  }

  @Override
  public Cursor cursor(long reads, long lookUps) throws IOException {
    return new AssertingCursor(in.cursor(reads, lookUps), shape());
  }

  @Override
  public Probe probe(boolean withValues, long lookUps) throws IOException {
    return new AssertingProbe(in.probe(withValues, lookUps));
  }

  @Override
  public SpanBitmap bitmap(long lookUps) throws IOException {
    return in.bitmap(lookUps);
  }

  @Override
  public Sieve sieve(long lookUps) throws IOException {
    return in.sieve(lookUps);
  }

  @Override
  public void summarize(ValueSummary into) throws IOException {
    in.summarize(into);
  }

  @Override
  public Hopper hopper() throws IOException {
    return in.hopper();
  }
}
